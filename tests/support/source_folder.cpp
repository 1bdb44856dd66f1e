// The one object that depends on where the checkout lies, so that ccache can share all the others
// between checkouts. It includes nothing, and so takes no time to compile.
namespace geograph::test {

const char* source_folder() { return GEOGRAPH_SOURCE_DIR; }

}  // namespace geograph::test
