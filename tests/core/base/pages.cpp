// Large blocks of memory, and their reuse within a build.
#include "geograph/detail/base/spare_pages.hpp"
#include "support/test.hpp"

namespace geograph::test {
namespace {

using detail::huge_page;
using detail::Pages;

/// New pages hold zeros, so a mark that is still there shows that a page was recycled.
void mark_pages(Pages pages, char mark) {
  for (std::size_t at = 0; at < pages.size(); at += huge_page) pages[at] = mark;
}

std::string marks_on(Pages pages) {
  std::string marks;
  for (std::size_t at = 0; at < pages.size(); at += huge_page)
    marks += pages[at] == 0 ? '.' : pages[at];
  return marks;
}

/// Takes a block, and returns it with what its pages held.
std::pair<Pages, std::string> take_marked(detail::SparePages& spares, std::size_t count,
                                          char mark) {
  const Pages pages = spares.take(count * huge_page);
  REQUIRE(pages.size() == count * huge_page);
  CHECK(reinterpret_cast<std::uintptr_t>(pages.data()) % huge_page == 0);
  std::string before = marks_on(pages);
  mark_pages(pages, mark);
  return {pages, std::move(before)};
}

}  // namespace

TEST_CASE("within a build, freed pages are split and merged for reuse", "[pages]") {
  detail::SparePages spares;
  spares.count_builds(1);
  spares.give(take_marked(spares, 3, 'a').first);
  const auto [one, was_one] = take_marked(spares, 1, 'b');
  const auto [two, was_two] = take_marked(spares, 2, 'c');
  CHECK(was_one == "a");
  CHECK(was_two == "aa");
  spares.give(two);
  spares.give(one);
  const auto [merged, was_merged] = take_marked(spares, 3, 'd');
  CHECK(was_merged == "bcc");
  spares.give(merged);
  spares.count_builds(-1);
}

TEST_CASE("no page is kept outside a build, or beside a request that it cannot serve", "[pages]") {
  detail::SparePages spares;
  const auto next_page = [&] {
    const auto [page, before] = take_marked(spares, 1, 'a');
    spares.give(page);
    return before;
  };
  CHECK(next_page() == ".");
  CHECK(next_page() == ".");
  spares.count_builds(1);
  CHECK(next_page() == ".");
  CHECK(next_page() == "a");
  const Pages larger = take_marked(spares, 2, 'b').first;
  CHECK(next_page() == ".");
  spares.count_builds(-1);
  CHECK(next_page() == ".");
  spares.give(larger);
}

TEST_CASE("blocks in use never overlap, even when more are freed than can be kept", "[pages]") {
  Random random(1);
  detail::SparePages spares;
  std::vector<std::pair<Pages, char>> in_use;
  const auto take = [&] {
    const auto mark = static_cast<char>('0' + random.below(75));
    in_use.emplace_back(take_marked(spares, 1 + random.below(2), mark).first, mark);
  };
  const auto give = [&] {
    std::swap(in_use[random.below(in_use.size())], in_use.back());
    const auto [pages, mark] = in_use.back();
    CHECK(marks_on(pages) == std::string(pages.size() / huge_page, mark));
    spares.give(pages);
    in_use.pop_back();
  };
  spares.count_builds(1);
  // Freeing half of these at random leaves more separate blocks than the list has room for.
  while (in_use.size() < 160) take();
  while (in_use.size() > 80) give();
  for (int step = 0; step < 200; ++step) random.chance(0.5) ? take() : give();
  while (!in_use.empty()) give();
  spares.count_builds(-1);
}

}  // namespace geograph::test
