#include "formats/ensembles/xz.hpp"

#ifdef GEOGRAPH_WITH_LZMA
#include <lzma.h>
#endif

#include "geograph/detail/io/bytes.hpp"
#include "geograph/limits.hpp"

namespace geograph::detail {

#ifdef GEOGRAPH_WITH_LZMA

namespace {

[[noreturn]] void refuse_xz(lzma_ret status) {
  constexpr std::string_view how_to_repack =
      ": xz -dc OLD | xz > NEW. From BENDL, extract it first";
  if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
  if (status == LZMA_MEMLIMIT_ERROR)
    throw IoError(ErrorCode::limit_exceeded,
                  fmt::format("it needs over {} MB of memory to be unpacked. If you trust it, pack "
                              "it again with less{}",
                              limits::unpacked_floor >> 20U, how_to_repack));
  if (status == LZMA_OPTIONS_ERROR || status == LZMA_UNSUPPORTED_CHECK)
    throw IoError(ErrorCode::unsupported_format,
                  fmt::format("its xz data has a filter or a checksum that this liblzma lacks. "
                              "Pack it again with the defaults{}",
                              how_to_repack));
  throw_corrupt(status == LZMA_BUF_ERROR
                    ? "the xz data is cut off"
                    : "the xz data is damaged or has a wrong checksum, at or before this point");
}

}  // namespace

struct XzReader::State {
  std::string packed;
  ReadMore read_packed;
  lzma_stream stream{};
  lzma_ret status = LZMA_OK;
  bool is_all_read = false;

  void point_at_packed() {
    stream.next_in = reinterpret_cast<const std::uint8_t*>(packed.data());
    stream.avail_in = packed.size();
  }
  void step() {
    if (stream.avail_in == 0 && !is_all_read) {
      packed.clear();
      is_all_read = !read_packed(packed);
      point_at_packed();
    }
    status = lzma_code(&stream, is_all_read ? LZMA_FINISH : LZMA_RUN);
  }
};

XzReader::XzReader(std::string start, ReadMore read_packed)
    : state_(std::make_unique<State>(State{std::move(start), std::move(read_packed)})) {
  state_->status = lzma_stream_decoder(&state_->stream, limits::unpacked_floor,
                                       LZMA_CONCATENATED | LZMA_TELL_UNSUPPORTED_CHECK);
  state_->point_at_packed();
}

XzReader::~XzReader() { lzma_end(&state_->stream); }

bool XzReader::read_more(std::string& out) {
  constexpr std::size_t piece = std::size_t{1} << 18U;
  lzma_stream& stream = state_->stream;
  const std::size_t kept = out.size();
  out.resize(kept + piece);
  stream.next_out = reinterpret_cast<std::uint8_t*>(&out[kept]);
  stream.avail_out = piece;
  while (state_->status == LZMA_OK && stream.avail_out == piece) state_->step();
  out.resize(out.size() - stream.avail_out);
  if (out.size() == kept && state_->status != LZMA_STREAM_END) refuse_xz(state_->status);
  return out.size() > kept;
}

std::uint64_t XzReader::bytes_used() const { return state_->stream.total_in; }

#else

struct XzReader::State {};

XzReader::XzReader(std::string /*start*/, ReadMore /*read_packed*/) {
  throw IoError(ErrorCode::unsupported_format,
                "it is packed with xz, as XBEN is, and geograph was built without liblzma "
                "(liblzma-dev). Install that and build again, or convert the file to BEN");
}
XzReader::~XzReader() = default;
bool XzReader::read_more(std::string& /*out*/) { return false; }
std::uint64_t XzReader::bytes_used() const { return 0; }

#endif

}  // namespace geograph::detail
