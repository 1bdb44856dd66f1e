// The one object that depends on where the checkout lies. It includes nothing, so that it takes no
// time to compile.
namespace geograph::test {

const char* source_folder() { return GEOGRAPH_SOURCE_DIR; }

}  // namespace geograph::test
