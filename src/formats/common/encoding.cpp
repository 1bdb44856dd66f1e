// The half of text.hpp that deals with code pages. iconv does the conversions.
//
// A text's encoding is taken from the first of these that tells it: a byte order mark or the zeros
// of UTF-16, the name that the caller gives, or its being mostly valid UTF-8. Anything else is read
// as Windows-1252, with a warning.
#include <fmt/format.h>
#include <iconv.h>
#include <simdjson.h>

#include <array>
#include <bit>
#include <cerrno>

#include "formats/common/text.hpp"
#include "geograph/error.hpp"

namespace geograph::detail {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_bom = "\xEF\xBB\xBF";

std::string iconv_name(std::string_view encoding) {
  std::string name = lower_case(trim(encoding));
  std::erase_if(name, [](char c) { return c == ' ' || c == '-' || c == '_'; });
  for (const std::string_view prefix : {"ansi", "oem", "windows", "cp", "iso"}) {
    if (name.starts_with(prefix) && is_digits(name.substr(prefix.size())))
      name.erase(0, prefix.size());
  }
  if (name == "utf8" || name == "65001") return "UTF-8";
  // Files that say Latin-1 or Shift-JIS nearly always hold Microsoft's supersets of them.
  if (name == "88591" || name == "latin1" || name == "28591" || name == "ansi") return "CP1252";
  if (name == "sjis" || name == "shiftjis") return "CP932";
  if (name == "oem") return "CP437";
  if (const double page = is_digits(name) ? parse_number(name).value_or(0) : 0;
      page > 28591 && page <= 28606)
    return fmt::format("ISO-8859-{}", page - 28590);
  if (name == "20866") return "KOI8-R";
  if (name == "21866") return "KOI8-U";
  if (name == "54936") return "GB18030";
  if (name == "10007") return "MACCYRILLIC";
  if (name == "10029") return "MAC-CENTRALEUROPE";
  if (name == "10000") return "MACINTOSH";
  if (name.starts_with("8859")) return "ISO-8859-" + name.substr(4);
  return is_digits(name) ? "CP" + name : std::string(trim(encoding));
}

/// One stray byte should not garble every other letter.
bool is_mostly_utf8(std::string_view bytes) {
  std::ptrdiff_t balance = 0;
  for (std::size_t at = 0; at < bytes.size();) {
    const auto length =
        static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(bytes[at])));
    const bool whole = length >= 2 && is_utf8(bytes.substr(at, length));
    if (length > 0) balance += whole ? 1 : -2;
    at += whole ? length : 1;
  }
  return balance > 0;
}

}  // namespace

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80; });
}

bool is_utf8(std::string_view text) { return simdjson::validate_utf8(text); }

bool is_known_encoding(std::string_view encoding) try {
  const Decoder decoder(encoding);
  return true;
} catch (const IoError&) {
  return false;
}

Decoder::Decoder(std::string_view encoding) {
  iconv_t converter = iconv_open("UTF-8", iconv_name(encoding).c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw IoError(ErrorCode::ambiguous_input,
                  fmt::format("the encoding {} is unknown. Name another with "
                              "ReadOptions::encoding, such as UTF-8 or 1252",
                              shown(encoding)));
  }
  converter_.reset(converter, [](void* open) { iconv_close(static_cast<iconv_t>(open)); });
}

std::string Decoder::convert(std::string_view& bytes) {
  std::string text;
  char* in = const_cast<char*>(bytes.data());  // NOLINT(*-const-cast): iconv only reads it.
  std::array<char, 1024> chunk{};
  std::size_t left = bytes.size();
  while (left > 0) {
    char* out = chunk.data();
    std::size_t room = chunk.size();
    const bool stopped = iconv(static_cast<iconv_t>(converter_.get()), &in, &left, &out, &room) ==
                         static_cast<std::size_t>(-1);
    const int cause = stopped ? errno : 0;
    text.append(chunk.data(), out);
    if (cause == EINVAL) break;
    if (cause == 0 || cause == E2BIG) continue;
    text += "\xEF\xBF\xBD";
    met_bad_bytes_ = true;
    ++in;
    --left;
  }
  bytes.remove_prefix(bytes.size() - left);
  return text;
}

std::string Decoder::decode_start(std::string& bytes) {
  std::string_view rest = bytes;
  std::string text = convert(rest);
  bytes.erase(0, bytes.size() - rest.size());
  return text;
}

std::string Decoder::operator()(std::string_view bytes) {
  std::string text = convert(bytes);
  // Some code pages hold a letter back, in case an accent follows.
  std::array<char, 64> chunk{};
  char* out = chunk.data();
  std::size_t room = chunk.size();
  iconv(static_cast<iconv_t>(converter_.get()), nullptr, nullptr, &out, &room);
  return text.append(chunk.data(), out);
}

std::string_view marked_encoding(std::string_view bytes) {
  if (bytes.starts_with(utf8_bom)) return "UTF-8";
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  const auto is_narrow = [&](std::size_t at, std::size_t zero) {
    return bytes.size() >= 4 && bytes[at] != 0 && bytes[zero] == 0;
  };
  if (bytes.starts_with("\xFF\xFE") || (is_narrow(0, 1) && is_narrow(2, 3))) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || (is_narrow(1, 0) && is_narrow(3, 2))) return "UTF-16BE";
  return {};
}

std::string_view decode_file(std::string_view bytes, std::string_view encoding,
                             std::string& storage, Warnings& warnings) {
  if (const std::string_view marked = marked_encoding(bytes); !marked.empty()) encoding = marked;
  if (!(encoding.empty() || encoding == "UTF-8") || !is_utf8(bytes)) {
    if (encoding.empty() && is_mostly_utf8(bytes)) encoding = "UTF-8";
    if (encoding.empty())
      warnings.emplace_back(
          "the text is not UTF-8, and was read as Windows-1252. If letters look wrong, save it as "
          "UTF-8");
    Decoder decode(encoding.empty() ? "1252" : encoding);
    storage = decode(bytes);
    bytes = storage;
    if (decode.met_bad_bytes())
      warnings.emplace_back(
          "some bytes are not characters of the text's encoding, and were replaced");
  }
  while (bytes.starts_with(utf8_bom)) bytes.remove_prefix(utf8_bom.size());
  return bytes;
}

}  // namespace geograph::detail
