#pragma once

#include <cstddef>

namespace swarf::test {

/// How often this thread has called operator new.
std::size_t allocationCount();

} // namespace swarf::test
