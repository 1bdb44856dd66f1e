// Catch2 2 may come without a library; then its implementation is compiled here.
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
