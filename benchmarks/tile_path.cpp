// The one file of the harness that knows where the checkout is, so that ccache can share the rest.
namespace geograph::bench {

extern const char* const tile_path = GEOGRAPH_SOURCE_DIR "/benchmarks/data/tile.json.gz";

}  // namespace geograph::bench
