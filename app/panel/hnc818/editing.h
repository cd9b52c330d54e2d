#pragma once

#include "app/panel/engine/text_editor.h"

namespace swarf::panel::hnc818 {

/// A cursor key, ENTER, BS or DEL, in a text of which so many rows show.
void pressInText(TextEditor& editor, const std::string& key, int rowsInPage);

} // namespace swarf::panel::hnc818
