#include "formats/common/text_index.hpp"

#include <bit>

#include "geograph/detail/base/hash.hpp"

namespace geograph::detail {

TextIndex::TextIndex(std::vector<std::string_view> texts)
    : texts_(std::move(texts)),
      firsts_(texts_.size()),
      slots_(std::bit_ceil(texts_.size() + texts_.size() / 2 + 1), {0, none}) {
  constexpr std::size_t lead = 16;
  Buffer<std::uint64_t> hashes(texts_.size());
  std::ranges::transform(texts_, hashes.begin(), Hash{});
  for (Index i = 0; i < texts_.size(); ++i) {
    preload(&slots_[hashes[std::min(i + lead, hashes.size() - 1)] & (slots_.size() - 1)]);
    Slot& slot = slots_[slot_for(texts_[i], hashes[i])];
    if (slot.position == none) slot = {static_cast<Index>(hashes[i] >> 32U), i};
    firsts_[i] = slot.position;
  }
}

Index TextIndex::find(std::string_view text) const {
  return slots_[slot_for(text, Hash{}(text))].position;
}

void TextIndex::prepare(std::span<const std::string_view> sought) const {
  std::vector<std::uint64_t> hashes(sought.size());
  std::ranges::transform(sought, hashes.begin(), Hash{});
  for (const std::uint64_t hash : hashes) preload(&slots_[hash & (slots_.size() - 1)]);
  const auto for_each_candidate = [&](auto visit) {
    for (const std::uint64_t hash : hashes) {
      const Index position = slots_[next_candidate(hash, hash)].position;
      if (position != none) visit(position);
    }
  };
  for_each_candidate([&](Index position) { preload(&texts_[position]); });
  for_each_candidate([&](Index position) { preload(texts_[position].data()); });
}

std::size_t TextIndex::slot_for(std::string_view text, std::uint64_t hash) const {
  std::size_t slot = next_candidate(hash, hash);
  while (slots_[slot].position != none && texts_[slots_[slot].position] != text)
    slot = next_candidate(slot + 1, hash);
  return slot;
}

std::size_t TextIndex::next_candidate(std::size_t slot, std::uint64_t hash) const {
  for (;; ++slot) {
    slot &= slots_.size() - 1;
    if (slots_[slot].position == none || slots_[slot].tag == hash >> 32U) return slot;
  }
}

}  // namespace geograph::detail
