#include "app/desktop/editor/highlighter.h"

#include "app/desktop/theme.h"
#include "render/colours.h"

#include <QRegularExpression>
#include <QTextDocument>
#include <QTextLayout>

namespace swarf {
namespace {

QColor colourOfWord(QStringView word) {
    switch (word.front().toUpper().toLatin1()) {
    case 'G':
        return word.mid(1).trimmed().toString() == "0" || word.mid(1).trimmed().toString() == "00"
                   ? QColor(colours::rapid)
                   : QColor(0x5CB8FF);
    case 'M': return {0xD79BF0};
    case 'F':
    case 'S': return {0x7FD6A4};
    case 'T':
    case 'H':
    case 'D': return {0xF2D479};
    case 'N':
    case 'O': return theme::dimText;
    case 'Z': return {0xA9E4EC};
    case 'X':
    case 'Y':
    case 'A':
    case 'B':
    case 'C': return theme::text;
    default: return {0xAEB7C4};
    }
}

} // namespace

void Highlighter::showBlocks(int first, int last) {
    first_ = first;
    last_ = last;
    colouring_ = true;
    for (QTextBlock block = document()->findBlockByNumber(first); block.isValid() && block.blockNumber() <= last;
         block = block.next()) {
        if (block.length() > 1 && block.layout()->formats().isEmpty()) {
            rehighlightBlock(block);
        }
    }
    colouring_ = false;
}

void Highlighter::highlightBlock(const QString& text) {
    if (const int number = currentBlock().blockNumber(); number < first_ || number > last_) {
        return;
    }
    static const QRegularExpression token(
        R"((\((?:[^()]|\([^()]*\))*\)?|;.*)|(#+(?:<[^>]*>|\d*))|([A-Za-z]{2,})|([A-Za-z@^]\s*[-+]?[\d.]*))");
    setFormat(0, static_cast<int>(text.size()), theme::text);
    for (const QRegularExpressionMatch& match : token.globalMatch(text)) {
        const QColor colour = match.hasCaptured(1)   ? QColor(0x6F7F73)
                              : match.hasCaptured(2) ? QColor(0xF0A07E)
                              : match.hasCaptured(3) ? QColor(0xF58FB1)
                                                     : colourOfWord(match.capturedView());
        setFormat(static_cast<int>(match.capturedStart()), static_cast<int>(match.capturedLength()), colour);
    }
}

} // namespace swarf
