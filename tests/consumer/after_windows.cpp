// The public headers must compile after <windows.h>, and leave its macros as they were. The Windows
// port compiles this with the real header, and lint does so with the macros alone.

// Unlike Microsoft's standard library, GNU's cannot bear the macros itself, so it comes first.
#include <bits/stdc++.h>

#ifdef _WIN32
#include <windows.h>
#endif

// These are Microsoft's definitions. MinGW's header leaves some of them out in C++.
// NOLINTBEGIN
#ifndef min
#define min(a, b) (((a) < (b)) ? (a) : (b))
#define max(a, b) (((a) > (b)) ? (a) : (b))
#endif
#ifndef near
#define near
#define far
#endif
#define small char
// NOLINTEND

#include <geograph/geograph.hpp>
// These two come later, so that nothing which they do can protect the rest.
#include <geograph/boost_geometry.hpp>
#ifdef _WIN32
#include <geograph/implementation.hpp>
#endif

#if !defined(min) || !defined(max) || !defined(near) || !defined(far) || !defined(small)
#error "The macros of <windows.h> were not put back."
#endif
