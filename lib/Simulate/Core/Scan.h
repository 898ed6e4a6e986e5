//===- Scan.h - Looking at 64 cells at once -----------------------*- C -*-===//

#ifndef LAMTM_SIMULATE_CORE_SCAN_H
#define LAMTM_SIMULATE_CORE_SCAN_H

#include "Base.h"

#if defined(__GNUC__) && defined(__x86_64__)
#define CORE_X86
#define CORE_AVX2 __attribute__((target("avx2,bmi,bmi2,lzcnt")))
#define CORE_AVX512 __attribute__((target("avx512bw,bmi,bmi2,lzcnt")))
#include <immintrin.h>
#elif defined(__wasm_simd128__)
#include <wasm_simd128.h>
#endif

enum {
  ScanCells = 64,
  /// The symbols from here on are always stepped over one at a time.
  SweepableSymbols = 128,
  /// How many summaries are probed at once.
  FanOut = 16
};

/// Has symbol S if bit S / 16 of Bits[S % 16] is set, which is a question that
/// two byte shuffles can answer for a whole vector.
struct SymbolSet {
  uint8_t Bits[16];
};

static inline bool hasSymbol(const struct SymbolSet *Set, unsigned Symbol) {
  return Set->Bits[Symbol % 16] >> Symbol / 16 & 1;
}

static inline void toggleSymbol(struct SymbolSet *Set, unsigned Symbol) {
  Set->Bits[Symbol % 16] ^= (uint8_t)(1 << Symbol / 16);
}

static inline unsigned countSymbols(const struct SymbolSet *Set) {
  unsigned Count = 0;
  for (int I = 0; I < 16; ++I)
    for (unsigned Bits = Set->Bits[I]; Bits; Bits &= Bits - 1)
      ++Count;
  return Count;
}

static inline bool includesSymbols(const struct SymbolSet *Set,
                                   const struct SymbolSet *Subset) {
  for (int I = 0; I < 16; ++I)
    if (Subset->Bits[I] & ~Set->Bits[I])
      return false;
  return true;
}

/// Counts how many of the 64 cells from \p Cell on are in \p Set, up to
/// the first that is not.
typedef size_t ScanFunction(const struct SymbolSet *Set, const uint8_t *Cell,
                            int Way);

/// Has bit I set if Words[I] has one of \p Bits, for each I below FanOut.
typedef unsigned ProbeFunction(const uint64_t *Words, uint64_t Bits);

#ifdef __wasm_simd128__
// WebAssembly's vectors are the same on every processor, so they are portable.
static inline size_t scanPortable(const struct SymbolSet *Set,
                                  const uint8_t *Cell, int Way) {
  v128_t Passes = wasm_v128_load(Set->Bits);
  v128_t Powers = wasm_i64x2_splat(INT64_MIN | 0x40201008040201);
  for (int Count = 0; Count < ScanCells; Count += 16) {
    v128_t Symbols = wasm_v128_load(Way > 0 ? Cell + Count : Cell - Count - 15);
    v128_t Passed = wasm_i8x16_swizzle(Passes, Symbols & wasm_i8x16_splat(15)) &
                    wasm_i8x16_swizzle(Powers, wasm_u8x16_shr(Symbols, 4));
    unsigned Stops =
        wasm_i8x16_bitmask(wasm_i8x16_eq(Passed, wasm_i8x16_splat(0)));
    if (Stops)
      return Count +
             (Way > 0 ? __builtin_ctz(Stops) : __builtin_clz(Stops) - 16);
  }
  return ScanCells;
}

static inline unsigned probePortable(const uint64_t *Words, uint64_t Bits) {
  unsigned Missed = 0;
  for (int I = 0; I < FanOut; I += 2) {
    v128_t Common = wasm_v128_load(Words + I) & wasm_i64x2_splat((int64_t)Bits);
    Missed |= wasm_i64x2_bitmask(wasm_i64x2_eq(Common, wasm_i64x2_splat(0)))
              << I;
  }
  return Missed ^ 0xFFFF;
}
#else
static inline size_t scanPortable(const struct SymbolSet *Set,
                                  const uint8_t *Cell, int Way) {
  size_t Count = 0;
  for (; Count < ScanCells && hasSymbol(Set, *Cell); Cell += Way)
    ++Count;
  return Count;
}

static inline unsigned probePortable(const uint64_t *Words, uint64_t Bits) {
  unsigned Found = 0;
  for (int I = FanOut; I--;)
    Found = 2 * Found + !!(Words[I] & Bits);
  return Found;
}
#endif

#ifdef CORE_X86
CORE_AVX2 static inline unsigned probeAVX2(const uint64_t *Words,
                                           uint64_t Bits) {
  unsigned Missed = 0;
  for (int I = 0; I < FanOut; I += 4) {
    __m256i Common = _mm256_loadu_si256((const __m256i *)(Words + I)) &
                     _mm256_set1_epi64x((int64_t)Bits);
    __m256i None = _mm256_cmpeq_epi64(Common, _mm256_setzero_si256());
    Missed |= (unsigned)_mm256_movemask_pd(_mm256_castsi256_pd(None)) << I;
  }
  return Missed ^ 0xFFFF;
}

CORE_AVX512 static inline unsigned probeAVX512(const uint64_t *Words,
                                               uint64_t Bits) {
  __m512i Wanted = _mm512_set1_epi64((int64_t)Bits);
  return _mm512_kunpackb(
      _mm512_test_epi64_mask(_mm512_loadu_si512(Words + 8), Wanted),
      _mm512_test_epi64_mask(_mm512_loadu_si512(Words), Wanted));
}

CORE_AVX2 static inline uint64_t stopsAVX2(const struct SymbolSet *Set,
                                           const uint8_t *Cells) {
  __m256i Symbols = _mm256_loadu_si256((const __m256i *)Cells);
  __m256i Passes =
      _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)Set->Bits));
  __m256i High = _mm256_srli_epi16(Symbols, 4) & _mm256_set1_epi8(15);
  __m256i Bit = _mm256_shuffle_epi8(
      _mm256_set1_epi64x(INT64_MIN | 0x40201008040201), High);
  __m256i Passed = _mm256_shuffle_epi8(Passes, Symbols) & Bit;
  return (uint32_t)_mm256_movemask_epi8(
      _mm256_cmpeq_epi8(Passed, _mm256_setzero_si256()));
}

CORE_AVX2 static inline size_t scanAVX2(const struct SymbolSet *Set,
                                        const uint8_t *Cell, int Way) {
  const uint8_t *Cells = Way > 0 ? Cell : Cell - 63;
  uint64_t Stops = stopsAVX2(Set, Cells) | stopsAVX2(Set, Cells + 32) << 32;
  return Way > 0 ? _tzcnt_u64(Stops) : _lzcnt_u64(Stops);
}

CORE_AVX512 static inline size_t scanAVX512(const struct SymbolSet *Set,
                                            const uint8_t *Cell, int Way) {
  __m512i Symbols = _mm512_loadu_si512(Way > 0 ? Cell : Cell - 63);
  __m512i Passes =
      _mm512_broadcast_i32x4(_mm_loadu_si128((const __m128i *)Set->Bits));
  __m512i High = _mm512_srli_epi16(Symbols, 4) & _mm512_set1_epi8(15);
  __m512i Bit = _mm512_shuffle_epi8(
      _mm512_set1_epi64(INT64_MIN | 0x40201008040201), High);
  uint64_t Stops =
      _mm512_testn_epi8_mask(_mm512_shuffle_epi8(Passes, Symbols), Bit);
  return Way > 0 ? _tzcnt_u64(Stops) : _lzcnt_u64(Stops);
}
#endif

#endif // LAMTM_SIMULATE_CORE_SCAN_H
