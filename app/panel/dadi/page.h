#pragma once

#include "app/panel/engine/screen.h"

#include <memory>
#include <optional>

namespace swarf::panel::dadi {

class DadiPanel;

/// What lies between the frame's bars.
inline constexpr Area body{0, 2, 80, 21};

/// One of the pages that a display key cycles through.
class Page {
public:
    Page(DadiPanel& panel, std::string id) : panel_(panel), id_(std::move(id)) {}
    Page(const Page&) = delete;
    Page& operator=(const Page&) = delete;
    virtual ~Page() = default;

    const std::string& id() const { return id_; }
    virtual void open() {}
    virtual void draw(Screen& screen) const = 0;
    virtual Phrase hint() const = 0;
    /// Stands before the entry line.
    virtual Phrase prompt() const { return {}; }

    /// A cursor or editing key. False if it has no use here.
    virtual bool press(const std::string& key) = 0;
    /// A character that acts at once, while the entry line is empty. False if it is none.
    virtual bool command(char /*letter*/) { return false; }
    /// Into the entry line, unless the page has a place of its own. False if it was not taken.
    virtual bool type(char letter, bool replacesLast);
    /// In Jog, a block can be typed and run here.
    virtual bool takesBlocks() const { return false; }

protected:
    DadiPanel& panel() const { return panel_; }

private:
    DadiPanel& panel_;
    std::string id_;
};

using Pages = std::vector<std::unique_ptr<Page>>;

Pages positionPages(DadiPanel& panel);
Pages programPages(DadiPanel& panel);
Pages offsetPages(DadiPanel& panel);
Pages alarmPages(DadiPanel& panel);
Pages settingPages(DadiPanel& panel);
Pages parameterPages(DadiPanel& panel);
Pages diagnosisPages(DadiPanel& panel);
Pages graphicsPages(DadiPanel& panel);

// Pages that are defined apart from their group.
std::unique_ptr<Page> makeTextPage(DadiPanel& panel);
std::unique_ptr<Page> makeMdiPage(DadiPanel& panel);
std::unique_ptr<Page> makeVariablePage(DadiPanel& panel);
std::unique_ptr<Page> makeUserParameterPage(DadiPanel& panel);
std::unique_ptr<Page> makeFilePage(DadiPanel& panel);
std::unique_ptr<Page> makeTurretPage(DadiPanel& panel);

/// IN and EOB both confirm an entry.
inline bool confirms(const std::string& key) {
    return key == "IN" || key == "EOB";
}

inline int columnsMovedBy(const std::string& key) {
    return key == "LEFT" ? -1 : key == "RIGHT" ? 1 : 0;
}

inline Phrase operator+(const Phrase& first, const Phrase& second) {
    return {first.english + second.english, first.chinese + second.chinese};
}

/// For figures and names.
inline Phrase same(const std::string& text) {
    return {text, text};
}

} // namespace swarf::panel::dadi
