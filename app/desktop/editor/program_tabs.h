#pragma once

#include "sim/verify/verification.h"

#include <QTabWidget>

namespace swarf {

class ProgramEditor;

/// The main program's editor, and a read-only one for each file that it calls.
class ProgramTabs : public QTabWidget {
    Q_OBJECT

public:
    explicit ProgramTabs(QWidget* parent = nullptr);

    ProgramEditor* mainEditor() const { return editorAt(0); }
    void loadMain(const std::shared_ptr<const SourceFile>& source);
    void showResult(const Verification& result);
    void showLocation(SourceLocation where, bool withCursor);
    SourceLocation cursorLocation() const;

Q_SIGNALS:
    void locationChosen(swarf::SourceLocation where);

private:
    ProgramEditor* editorAt(int file) const;
    void addEditor();
    void keepFiles(int count);
    void load(int file, const std::shared_ptr<const SourceFile>& source);
};

} // namespace swarf
