// Catch2 2 has no library, so its implementation is compiled here.
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
