// Writes BEN for binary-ensemble to read: geograph_to_ben OUTPUT, with a plan on each line of its
// input, as numbers with spaces between them.
#include <iostream>
#include <iterator>
#include <sstream>

#include "geograph/ben_writer.hpp"
#include "geograph/io.hpp"

int main(int argc, char** argv) try {
  if (argc != 2) throw std::invalid_argument("usage: geograph_to_ben OUTPUT");
  geograph::io::write_file(argv[1], [](std::ostream& out) {
    geograph::BenWriter writer(out);
    for (std::string line; std::getline(std::cin, line);) {
      std::istringstream words(line);
      const std::vector<int> numbers(std::istream_iterator<int>(words), {});
      writer.write(geograph::to_districts(numbers));
    }
  });
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
