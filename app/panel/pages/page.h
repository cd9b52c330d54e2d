#pragma once

#include "app/panel/engine/panel.h"

// Pages for the panels whose manuals give no screens. They take the keys UP, DOWN, LEFT, RIGHT, PAGE_UP, PAGE_DOWN,
// ENTER, BACKSPACE and DELETE.

namespace swarf::panel {

class PagedPanel;

struct SoftKey {
    Phrase label;
    std::function<void()> act;
    bool isChosen = false;
};

class Page {
public:
    explicit Page(PagedPanel& panel) : panel_(panel) {}
    Page(const Page&) = delete;
    Page& operator=(const Page&) = delete;
    virtual ~Page() = default;

    virtual void draw(Screen& screen, Area area) const = 0;
    virtual std::vector<SoftKey> softKeys() { return {}; }
    virtual void press(const std::string& /*key*/) {}
    /// Letters then go to `type`, and not to the entry line.
    virtual bool takesText() const { return false; }
    virtual void type(const std::string& /*text*/) {}
    /// As it comes into view.
    virtual void open() {}
    virtual Phrase prompt() const { return {}; }

protected:
    PagedPanel& panel() const { return panel_; }
    ControlUnit& control() const;

private:
    PagedPanel& panel_;
};

/// A panel of such pages, with one entry line, and soft keys F1 and up.
class PagedPanel : public Panel {
public:
    using Panel::Panel;

    std::string screenId() const override { return shown_; }
    void show(const std::string& id);
    const std::string& entry() const { return entry_; }
    /// These empty the entry line, and say so if it does not hold what is wanted.
    std::optional<std::string> takeText();
    std::optional<double> takeNumber();
    /// The next ENTER says yes, and any other key no.
    void ask(Phrase question, std::function<void()> ifYes);
    RelativeCoordinates& relative() { return relative_; }

protected:
    template <class Kind, class... Arguments>
    Kind& addPage(const std::string& id, Arguments&&... arguments) {
        auto page = std::make_unique<Kind>(*this, std::forward<Arguments>(arguments)...);
        shown_ = shown_.empty() ? id : shown_;
        return static_cast<Kind&>(*(pages_[id] = std::move(page)));
    }
    /// For any key that is not the machine's.
    void pressOnPage(const Part& key);
    void clearEntry() { entry_.clear(); }
    bool isShifted() const { return isShifted_; }
    /// A title bar, the page, a status line, the entry line, a line for messages, and two rows of soft keys.
    void drawFrame(Screen& screen, int softKeyCount) const;

private:
    void drawStatus(Screen& screen, int row) const;

    std::map<std::string, std::unique_ptr<Page>> pages_;
    std::string shown_;
    std::string entry_;
    Phrase question_;
    std::function<void()> ifYes_;
    RelativeCoordinates relative_;
    bool isShifted_ = false;
};

} // namespace swarf::panel
