// Finds a text in a list, by open addressing.
//
// In a list as long as a state's blocks, nearly all the time of a search is the wait for memory. A
// general hash table cannot be told what will be sought next. This one takes many texts at once,
// and starts each of their loads before it needs any.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "geograph/detail/base/buffer.hpp"

namespace geograph::detail {

class TextIndex {
 public:
  /// The text must outlive the index.
  explicit TextIndex(std::vector<std::string_view> texts);

  [[nodiscard]] std::span<const std::string_view> texts() const { return texts_; }
  /// For each, the position of the first that equals it.
  [[nodiscard]] std::span<const Index> firsts() const { return firsts_; }

  /// The position of the first that equals it, or `none`.
  [[nodiscard]] Index find(std::string_view text) const;
  /// Brings into the cache what `find` will read for these, of which there should be a few dozen.
  void prepare(std::span<const std::string_view> sought) const;

 private:
  struct Slot {
    /// The high half of its hash.
    Index tag;
    Index position;
  };

  /// The slot that has the text, or else the empty one where it belongs.
  [[nodiscard]] std::size_t slot_for(std::string_view text, std::uint64_t hash) const;
  /// From `slot` on, the first that is empty or has the hash's tag.
  [[nodiscard]] std::size_t next_candidate(std::size_t slot, std::uint64_t hash) const;

  std::vector<std::string_view> texts_;
  Buffer<Index> firsts_;
  Buffer<Slot> slots_;
};

}  // namespace geograph::detail
