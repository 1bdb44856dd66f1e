// The definitions behind gzip.hpp.
#pragma once

#include "geograph/detail/io/gzip.hpp"

#include <boost/beast/zlib/deflate_stream.hpp>
#include <boost/beast/zlib/inflate_stream.hpp>
#include <boost/crc.hpp>

#include "geograph/detail/io/bytes.hpp"
#include "geograph/limits.hpp"

namespace geograph::detail {
namespace {

namespace zlib = boost::beast::zlib;

constexpr std::size_t chunk_size = std::size_t{1} << 18;

/// Beast may take this many bytes more than it decodes, and step back over them later.
constexpr std::size_t read_ahead = 4;

}  // namespace

/// The checksum and the size that end a member.
class GzipTrailer {
 public:
  static constexpr std::size_t size = 8;

  void add(std::string_view unpacked) {
    crc_.process_bytes(unpacked.data(), unpacked.size());
    length_ += static_cast<std::uint32_t>(unpacked.size());
  }
  [[nodiscard]] std::string bytes() const {
    std::string trailer;
    append_value(trailer, static_cast<std::uint32_t>(crc_.checksum()));
    append_value(trailer, length_);
    return trailer;
  }

 private:
  boost::crc_32_type crc_;
  std::uint32_t length_ = 0;
};

class GzipReader::State {
 public:
  State(std::string start, ReadMore read_packed)
      : read_packed_(std::move(read_packed)), packed_(std::move(start)) {}

  bool read_more(std::string& out) {
    for (const std::size_t before = out.size(); out.size() == before;) {
      if (stage_ == Stage::trailer) check_trailer();
      if (stage_ == Stage::header && !start_member()) return false;
      inflate(out);
    }
    return true;
  }

  [[nodiscard]] std::uint64_t bytes_used() const { return dropped_ + at_; }
  [[nodiscard]] bool has_unread_bytes() const { return at_ < packed_.size(); }

 private:
  enum class Stage { header, body, trailer };

  bool fetch() {
    const std::size_t spent = at_ - std::min(at_, read_ahead);
    packed_.erase(0, spent);
    dropped_ += spent;
    at_ -= spent;
    return read_packed_(packed_);
  }

  /// The next bytes; there are fewer only at the end.
  std::string_view peek(std::size_t count) {
    while (packed_.size() - at_ < count && fetch()) {
    }
    return std::string_view(packed_).substr(at_, count);
  }

  std::string_view take(std::size_t count) {
    const std::string_view bytes = ByteReader(peek(count), "the gzip data").take(count);
    at_ += count;
    return bytes;
  }

  /// Skips any padding and a header. Returns false if no member follows.
  bool start_member() {
    constexpr unsigned has_crc = 2;
    constexpr unsigned has_extra = 4;
    constexpr unsigned has_name = 8;
    constexpr unsigned has_comment = 16;
    while (peek(1).starts_with('\0')) ++at_;
    if (!is_gzip(peek(2))) return false;
    if (take(3) != "\x1f\x8b\x08") throw_corrupt("the gzip data has a damaged header");
    const auto flags = static_cast<unsigned char>(take(7)[0]);
    if ((flags & has_extra) != 0) take(ByteReader(take(2), "the gzip data").read<std::uint16_t>());
    for (const unsigned text : {has_name, has_comment}) {
      while ((flags & text) != 0 && take(1)[0] != '\0') {
      }
    }
    if ((flags & has_crc) != 0) take(2);
    stream_.reset();
    trailer_ = {};
    stage_ = Stage::body;
    return true;
  }

  void inflate(std::string& out) {
    zlib::z_params buffers{};
    buffers.next_in = packed_.data() + at_;
    buffers.avail_in = packed_.size() - at_;
    buffers.next_out = chunk_.data();
    buffers.avail_out = chunk_.size();
    boost::beast::error_code status;
    stream_.write(buffers, zlib::Flush::sync, status);
    at_ = packed_.size() - buffers.avail_in;
    if (status == zlib::error::end_of_stream) {
      stage_ = Stage::trailer;
    } else if (status && (status != zlib::error::need_buffers || !fetch())) {
      throw_corrupt("the gzip data is cut off or damaged");
    }
    const std::string_view unpacked(chunk_.data(), chunk_.size() - buffers.avail_out);
    trailer_.add(unpacked);
    out.append(unpacked);
  }

  /// The trailer may start among the bytes that were read ahead.
  void check_trailer() {
    const bool is_short = peek(GzipTrailer::size).size() < GzipTrailer::size;
    const std::string expected = trailer_.bytes();
    for (std::size_t back = 0; back <= std::min(at_, read_ahead); ++back) {
      if (!std::string_view(packed_).substr(at_ - back).starts_with(expected)) continue;
      at_ += GzipTrailer::size - back;
      stage_ = Stage::header;
      return;
    }
    throw_corrupt(is_short ? "the gzip data is cut off or damaged"
                           : "the gzip data fails its checksum");
  }

  ReadMore read_packed_;
  /// A window on the stream, which is unread from `at_` on.
  std::string packed_;
  std::size_t at_ = 0;
  /// The number of bytes before the window.
  std::uint64_t dropped_ = 0;
  Stage stage_ = Stage::header;
  zlib::inflate_stream stream_;
  GzipTrailer trailer_;
  std::array<char, 32768> chunk_{};
};

GzipReader::GzipReader(std::string start, ReadMore read_packed)
    : state_(std::make_unique<State>(std::move(start), std::move(read_packed))) {}
GzipReader::~GzipReader() = default;

bool GzipReader::read_more(std::string& out) { return state_->read_more(out); }
std::uint64_t GzipReader::bytes_used() const { return state_->bytes_used(); }
bool GzipReader::has_trailing_bytes() const { return state_->has_unread_bytes(); }

void check_unpacked_size(std::uint64_t unpacked, std::uint64_t packed) {
  if (unpacked <= limits::unpacked_floor || unpacked / limits::unpacked_ratio <= packed) return;
  throw IoError(ErrorCode::limit_exceeded,
                fmt::format("it unpacks to over {} times its size, which no map does. If you trust "
                            "it, unpack it first",
                            limits::unpacked_ratio));
}

std::string gunzip(std::string_view packed) {
  std::string out;
  if (packed.size() >= 4) {
    // The last word is the size, which spares a large file the copies of growing.
    out.reserve(std::min<std::size_t>(load_value<std::uint32_t>(&packed[packed.size() - 4]),
                                      16 * packed.size()));
  }
  GzipReader reader({}, [&](std::string& window) {
    const std::string_view piece = packed.substr(0, chunk_size);
    window.append(piece);
    packed.remove_prefix(piece.size());
    return !piece.empty();
  });
  // Against what has been read so far, so that a bomb is refused before it fills the memory.
  while (reader.read_more(out)) check_unpacked_size(out.size(), reader.bytes_used());
  if (reader.has_trailing_bytes()) throw_corrupt("the gzip data has a damaged header");
  return out;
}

std::string gzip(std::string_view bytes) {
  std::string out("\x1f\x8b\x08\0\0\0\0\0\0\xff", 10);
  zlib::deflate_stream stream;
  stream.reset(6, 15, 8, zlib::Strategy::normal);
  zlib::z_params state{};
  state.next_in = bytes.data();
  state.avail_in = bytes.size();
  std::string chunk(chunk_size, '\0');
  for (boost::beast::error_code status; status != zlib::error::end_of_stream;) {
    state.next_out = chunk.data();
    state.avail_out = chunk.size();
    stream.write(state, zlib::Flush::finish, status);
    if (status && status != zlib::error::end_of_stream)
      throw IoError(ErrorCode::cannot_write, "packing failed: " + status.message());
    out.append(chunk, 0, chunk.size() - state.avail_out);
  }
  GzipTrailer trailer;
  trailer.add(bytes);
  return out + trailer.bytes();
}

}  // namespace geograph::detail
