#pragma once

#include "app/panel/engine/panel.h"

// What the screens of the Huaxing 31DT share. The display has 40 by 15 cells, of 8 by 16 dots each.

namespace swarf::panel::dt31 {

inline constexpr int displayColumns = 40;
inline constexpr int alarmRow = 13;
inline constexpr double largestMm = 9999.999;

class Desk;

struct SoftKey {
    Phrase label;
    std::function<void()> action;
    bool isChosen = false;
};
using SoftKeys = std::array<SoftKey, 5>;

/// A field that takes the keys until ENTER. F1 rubs out.
struct Prompt {
    Slot slot;
    Phrase label;
    std::size_t mostLetters = 9;
    std::function<void(const std::string&)> take;
    std::string text;
    std::string offered; ///< shows, and counts, while nothing has been typed
    bool isSecret = false;
    bool endsWithStore = false; ///< the store key does as well as ENTER
    bool takesProgramName = false;
};

/// One screen. It lasts for as long as it is shown.
class Page {
public:
    explicit Page(Desk& desk) : desk_(desk) {}
    Page(const Page&) = delete;
    Page& operator=(const Page&) = delete;
    virtual ~Page() = default;

    virtual std::string id() const = 0;
    virtual void draw(Screen& screen) const = 0;
    virtual SoftKeys softKeys() { return {}; }
    /// Both return whether the key has a use here.
    virtual bool press(const std::string& /*key*/) { return false; }
    virtual bool type(char /*letter*/) { return false; }
    virtual void tick() {}
    /// False keeps the screen, and the page has then said why.
    virtual bool leave() { return true; }
    /// The keys that move the machine work here.
    virtual bool worksMachine() const { return false; }
    /// A program is being drawn with the machine at rest.
    virtual bool isSimulating() const { return false; }

protected:
    Desk& desk() const { return desk_; }
    ControlUnit& control() const;

private:
    Desk& desk_;
};

/// What outlasts a screen, but not the power.
struct Session {
    std::size_t axis = axisX; ///< for the handwheel, and for homing
    int wheelMultiplier = 1;
    AxisSet savedAxes; ///< by XSAV and ZSAV
    std::deque<std::size_t> axesToHome;
    std::optional<Mode> modeAfterHoming;
    int brightness = 0;
};

/// The panel as its screens see it.
class Desk : public Panel {
public:
    using Panel::Panel;

    void show(std::shared_ptr<Page> page);
    void ask(Prompt prompt) { prompt_ = std::move(prompt); }
    const std::optional<Prompt>& prompt() const { return prompt_; }
    Session& session() { return session_; }
    const Session& session() const { return session_; }
    /// Takes the control through a hardware reset.
    virtual void restart() = 0;

    double parameter(int number) const { return kept().memory.parameters[number]; }
    bool bit(int number, unsigned place) const { return kept().memory.parameters.bit(number, place, 'B'); }
    const std::string& password() const;
    bool isUnlocked() const { return data().level() == 1; }

    // These say why not, if not.
    bool needsPassword() const;
    bool needsIdle() const;
    /// A number with at most three decimals.
    std::optional<double> figureIn(const std::string& text, double least = -largestMm, double most = largestMm) const;

protected:
    const std::shared_ptr<Page>& page() const { return page_; }
    std::optional<Prompt>& openPrompt() { return prompt_; }

private:
    std::shared_ptr<Page> page_;
    std::optional<Prompt> prompt_;
    Session session_;
};

/// " 0012.500" or "-0012.500".
std::string coordinateText(double mm, int wholeDigits = 4);
/// The top row, with the work coordinates on its right.
void drawHeading(Screen& screen, const Desk& desk, const Phrase& title);
/// Along the top of a row.
void drawRule(Screen& screen, int row);
/// Between the three columns of a table of ten rows.
void drawDividers(Screen& screen, int row);

void showStart(Desk& desk);
void showDirectory(Desk& desk);
void showEditor(Desk& desk, const std::string& name);
void showList(Desk& desk);
void showOperation(Desk& desk);
void showGraphics(Desk& desk);
void showParameterMenu(Desk& desk);
/// By the shortcut key, it opens at the offset in use, and asks for what XSAV or ZSAV has saved.
void showTools(Desk& desk, bool isShortcut);
void showSystemParameters(Desk& desk);
void showBitParameters(Desk& desk);
void showPitchTable(Desk& desk);
void showInitialise(Desk& desk);

} // namespace swarf::panel::dt31
