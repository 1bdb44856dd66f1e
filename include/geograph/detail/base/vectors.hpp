// Runs plain loops with the widest vector instructions that the processor has.
//
// No code here is written for one instruction set. The loops are ones that compilers vectorise for
// SSE2 and NEON, and on x86 they are compiled a second time for AVX2. That set has no fused
// multiply-add, and compilers reorder no sums, so both forms give the same bits.
#pragma once

namespace geograph::detail {

#if defined(__GNUC__) && defined(__x86_64__) && !defined(_MSC_VER) && !defined(_WIN32)

/// Everything that `loops` calls is inlined here, and so is compiled for AVX2 too.
template <class Loops>
[[gnu::target("avx2"), gnu::flatten]] auto with_avx2(Loops loops) {
  return loops();
}

/// Returns `loops()`. It should be a small function that calls nothing large.
template <class Loops>
auto vectorised(Loops loops) {
  return __builtin_cpu_supports("avx2") ? with_avx2(loops) : loops();
}

#else

// GCC for Windows does not align the stack for AVX (bug 54412).
template <class Loops>
auto vectorised(Loops loops) {
  return loops();
}

#endif

}  // namespace geograph::detail
