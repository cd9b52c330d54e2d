#pragma once

#include <QSyntaxHighlighter>

namespace swarf {

/// Colours only the lines near the screen, so that a program of a million lines costs no more than a short one.
class Highlighter : public QSyntaxHighlighter {
    Q_OBJECT

public:
    using QSyntaxHighlighter::QSyntaxHighlighter;

    void showBlocks(int first, int last);
    /// The document reports a change of colour like a change of text.
    bool isColouring() const { return colouring_; }

protected:
    void highlightBlock(const QString& text) override;

private:
    int first_ = 0;
    int last_ = 0;
    bool colouring_ = false;
};

} // namespace swarf
