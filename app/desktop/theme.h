#pragma once

#include "core/interpreter/events.h"

#include <QColor>
#include <QFont>
#include <QIcon>

class QLabel;
class QWidget;

namespace swarf::theme {

inline constexpr QColor window{0x1B, 0x1F, 0x26};
inline constexpr QColor base{0x15, 0x18, 0x1D};
inline constexpr QColor text{0xD5, 0xDA, 0xE0};
inline constexpr QColor dimText{0x8A, 0x94, 0xA3};
inline constexpr QColor faintText{0x60, 0x6A, 0x78};
inline constexpr QColor selection{0x24, 0x48, 0x6A};
inline constexpr QColor accent{0x5C, 0xB8, 0xF8};
inline constexpr QColor good{0x5F, 0xD0, 0x8F};
inline constexpr QColor grid{0x2C, 0x33, 0x3F};
inline constexpr QColor unsaved{0x3A, 0x33, 0x20};

/// Sets the whole application's style.
void apply();
QIcon icon(const char* name);
QIcon iconOf(Severity severity);
QColor colourOf(Severity severity);
QFont codeFont();

/// A label whose text is never read as HTML. `role` picks its look in the style sheet.
QLabel* label(const QString& text, const char* role = "");
/// Sets a property that the style sheet selects on.
void setStyleState(QWidget* widget, const char* property, const QVariant& value);

} // namespace swarf::theme
