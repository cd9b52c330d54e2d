#pragma once

#include "app/desktop/qt_text.h"

#include <functional>

namespace swarf {

/// Returns whether the work went through. An InputError goes to the owner's signal `failed`.
template <class Owner>
bool reportingFailure(Owner& owner, const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const InputError& error) {
        Q_EMIT owner.failed(shown(error));
        return false;
    }
}

} // namespace swarf
