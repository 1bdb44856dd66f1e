// Draws the manual's figures into a folder, from what the library makes of some small maps.
#include "figure.hpp"

int main(int count, char** arguments) try {
  if (count != 2) throw std::invalid_argument("usage: geograph_manual_figures FOLDER");
  geograph::test::draw_concepts(arguments[1]);
  geograph::test::draw_repairs(arguments[1]);
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
