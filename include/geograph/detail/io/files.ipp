// The definitions behind files.hpp.
#pragma once

#include "geograph/detail/io/files.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <random>
#include <system_error>

#include "geograph/io.hpp"

namespace geograph {
namespace detail {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t window_size = std::size_t{1} << 18;

std::string last_error() {
  return errno != 0 ? std::generic_category().message(errno) : "the stream failed";
}

[[noreturn]] void throw_unreadable(const std::string& reason) {
  throw IoError(ErrorCode::cannot_read,
                fmt::format("cannot be read: {}. Check the path and its permissions", reason));
}

[[noreturn]] void throw_unwritable(const std::string& reason) {
  throw IoError(
      ErrorCode::cannot_write,
      fmt::format("cannot be written: {}. Check the folder, its permissions and the free space",
                  reason));
}

void fill_file(const fs::path& path, std::ios::openmode mode,
               const std::function<void(std::ostream&)>& fill) {
  errno = 0;
  std::ofstream out(path, std::ios::binary | mode);
  if (!out) throw_unwritable(last_error());
  fill(out);
  out.close();
  if (!out) throw_unwritable(last_error());
}

/// Removes the file unless it has been renamed.
struct Temporary {
  fs::path path;

  explicit Temporary(const fs::path& beside)
      : path(beside.parent_path() / fmt::format(".geograph-{:08x}{:08x}.tmp",
                                                std::random_device{}(), std::random_device{}())) {}
  Temporary(const Temporary&) = delete;
  Temporary& operator=(const Temporary&) = delete;
  ~Temporary() {
    std::error_code ignored;
    fs::remove(path, ignored);
  }
};

/// Where a chain of links ends, whether or not a file is there. Nothing if it goes through an open
/// descriptor, whose file is not named as such.
std::optional<fs::path> follow_links(fs::path path) {
  std::error_code failure;
  for (int hops = 0; hops < 40; ++hops) {
    const std::string folder =
        to_text(fs::weakly_canonical(fs::absolute(path, failure).parent_path(), failure));
    if (folder == "/dev/fd" || (folder.starts_with("/proc/") && folder.ends_with("/fd")))
      return std::nullopt;
    if (!fs::is_symlink(path, failure)) return path;
    path = path.parent_path() / fs::read_symlink(path, failure);
  }
  throw_unwritable("its links form a cycle");
}

void replace_file(const fs::path& path, const std::function<void(std::ostream&)>& fill) {
  std::error_code failure;
  const std::optional<fs::path> target = follow_links(path);
  const fs::file_status old = fs::status(path, failure);
  if (!target || (fs::exists(old) && !fs::is_regular_file(old))) {
    fill_file(path, std::ios::app, fill);
    return;
  }
  constexpr fs::perms writable =
      fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
  if (fs::exists(old) && ((old.permissions() & writable) == fs::perms::none || !may_write(*target)))
    throw_unwritable("it is read-only");
  const Temporary temporary(*target);
  failure = create_file(temporary.path,
                        fs::exists(old) ? std::optional(old.permissions()) : std::nullopt);
  if (!failure) fill_file(temporary.path, std::ios::trunc, fill);
  if (!failure) failure = sync_file(temporary.path);
  // One step on Windows too, where it is MoveFileEx with MOVEFILE_REPLACE_EXISTING.
  if (!failure) fs::rename(temporary.path, *target, failure);
  if (failure) throw_unwritable(failure.message());
}

}  // namespace
}  // namespace detail

void io::write_file(const std::filesystem::path& path,
                    const std::function<void(std::ostream&)>& fill) {
  try {
    detail::replace_file(path, fill);
  } catch (const IoError& error) {
    // `fill` may read other files, whose faults are not this one's.
    if (error.code() != ErrorCode::cannot_write && error.code() != ErrorCode::not_representable)
      throw;
    throw IoError(error.code(), detail::to_text(path) + ": " + error.what(), error.units(),
                  error.place());
  }
}

namespace detail {

Source Source::open(const fs::path& path) {
  std::error_code failure;
  const fs::file_status status = fs::status(path, failure);
  if (fs::is_directory(status)) throw_unreadable("it is a folder");
  if (fs::is_character_file(status) || fs::is_block_file(status))
    throw_unreadable("it is a device");
  errno = 0;
  std::ifstream file(path, std::ios::binary);
  if (!file) throw_unreadable(last_error());
  if (!fs::is_regular_file(status)) return Source(read_to_end(file));
  Source source;
  source.size_ = fs::file_size(path, failure);
  if (failure) throw_unreadable(failure.message());
  source.file_ = std::move(file);
  return source;
}

std::size_t Source::read(std::uint64_t offset, std::span<char> out) {
  if (offset >= size_) return 0;
  out = out.first(std::min<std::uint64_t>(out.size(), size_ - offset));
  const auto read_file = [&](std::span<char> into) {
    errno = 0;
    file_.seekg(static_cast<std::streamoff>(offset));
    if (!file_.read(into.data(), std::ssize(into))) throw_unreadable(last_error());
    return into.size();
  };
  if (offset < window_start_ || offset + out.size() > window_start_ + memory_.size()) {
    if (out.size() >= window_size / 4) return read_file(out);
    memory_.resize(std::min<std::uint64_t>(window_size, size_ - offset));
    window_start_ = offset;
    read_file(memory_);
  }
  return memory_.copy(out.data(), out.size(), offset - window_start_);
}

std::string Source::read(std::uint64_t offset, std::size_t count) {
  std::string bytes(std::min<std::uint64_t>(count, size_), '\0');
  bytes.resize(read(offset, bytes));
  return bytes;
}

std::string Source::read_all() && { return on_disk() ? read(0, size_) : std::move(memory_); }

std::string read_to_end(std::istream& in) {
  if (!in) throw_unreadable("the stream is not open");
  std::string bytes;
  std::string chunk(window_size, '\0');
  try {
    while (const std::streamsize count = in.rdbuf()->sgetn(chunk.data(), std::ssize(chunk))) {
      bytes.append(chunk, 0, static_cast<std::size_t>(count));
    }
  } catch (const std::ios_base::failure& failure) {
    throw_unreadable(failure.what());
  }
  return bytes;
}

void finish_writing(std::ostream& out) {
  if (!out.flush()) throw_unwritable(last_error());
}

}  // namespace detail
}  // namespace geograph
