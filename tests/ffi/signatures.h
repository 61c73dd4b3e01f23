// Whether a C function can be called as ffi/ declares it. Each FFI type is a letter: P for a
// pointer, V void, D double, L a 64-bit integer, U u32, I i32, and S anything smaller.

template <class T> struct Is { static constexpr bool pointer = false, real = false; };
template <class T> struct Is<T *> { static constexpr bool pointer = true, real = false; };
template <> struct Is<double> { static constexpr bool pointer = false, real = true; };

template <class T> constexpr bool fits(char type, bool result) {
  if constexpr (Is<T>::pointer) return type == 'P' || type == 'L';
  else if constexpr (Is<T>::real) return type == 'D';
  // The upper half of a small result's register is undefined.
  else if constexpr (sizeof(T) < 4) return type == 'S' || (!result && (type == 'I' || type == 'U'));
  else if constexpr (sizeof(T) == 4) return type == 'I' || type == 'U';
  // A u32 widens to an unsigned long, as XIDs do; an i32 would lose its sign.
  else return type == 'L' || (type == 'U' && (result || T(-1) > 0)) || (type == 'I' && result);
}

template <class R> constexpr bool returns(char type) { return type == 'V' || fits<R>(type, true); }
template <> constexpr bool returns<void>(char type) { return type == 'V'; }

template <class... A> constexpr bool takes(const char *types, bool variadic) {
  return ((*types && fits<A>(*types++, false)) && ...) && (variadic || !*types);
}

template <class R, class... A> constexpr bool agrees(R (*)(A...), char result, const char *types) {
  return returns<R>(result) && takes<A...>(types, false);
}

template <class R, class... A>
constexpr bool agrees(R (*)(A..., ...), char result, const char *types) {
  return returns<R>(result) && takes<A...>(types, true);
}
