#pragma once

#include "app/panel/engine/panel.h"

namespace swarf::panel::hnc818 {

class Hmi;

inline constexpr int controlMakerLevel = 2;
inline constexpr int machineBuilderLevel = 3;
inline constexpr int userLevel = 4;
inline constexpr double mostMm = 9999.999;

struct SoftKey {
    Phrase label;
    std::function<void()> act;
    bool isChosen = false;
};
/// Up to nine; the tenth is the way back.
using SoftKeys = std::vector<SoftKey>;

/// One screen, or a few that share their data.
class Page {
public:
    explicit Page(Hmi& owner) : hmi(owner) {}
    Page(const Page&) = delete;
    Page& operator=(const Page&) = delete;
    virtual ~Page() = default;

    virtual void draw(Screen& screen, Area area) const = 0;
    virtual SoftKeys softKeys() = 0;
    /// A cursor key, ENTER, BS or DEL.
    virtual void press(const std::string& /*key*/) {}
    virtual void type(char letter);
    virtual void typeWithAlt(char letter);
    virtual void enter() {}
    virtual void leave() {}

    // Every page hears of these, in view or not.
    virtual void tick() {}
    virtual void reset() {}
    virtual Phrase objectionToStart() const { return {}; }

protected:
    Hmi& hmi;
};

void addProgramPages(Hmi& hmi);
void addEditorPages(Hmi& hmi);
void addMdiPage(Hmi& hmi);
void addWorkPages(Hmi& hmi);
void addOffsetPages(Hmi& hmi);
void addParameterPages(Hmi& hmi);
void addSetupPages(Hmi& hmi);
void addBackupPage(Hmi& hmi);
void addDiagnosisPages(Hmi& hmi);
void addRegisterPages(Hmi& hmi);
void addLadderPage(Hmi& hmi);
void addScopePages(Hmi& hmi);
void addPositionPages(Hmi& hmi);
void addGraphicsPages(Hmi& hmi);

// The menus that several screens show.
SoftKeys parameterMenu(Hmi& hmi);
SoftKeys diagnosisMenu(Hmi& hmi);
SoftKeys positionMenu(Hmi& hmi);

Phrase operator+(const Phrase& first, const Phrase& second);
Phrase operator+(const Phrase& phrase, const std::string& text);
inline Phrase inBoth(const std::string& text) {
    return {text, text};
}

int columnsMovedBy(const std::string& key);
std::string letterOf(std::size_t axis);

template <class List>
auto& itemAt(List& list, int index) {
    return list.at(static_cast<std::size_t>(index));
}

/// A pane with a heading. Returns what is left inside it.
Area drawPane(Screen& screen, Area area, const Phrase& title);
/// The cursor's row is bright in the pane that has the keys, and shaded in another.
Style cursorStyle(bool isAtCursor, bool hasKeys = true, Align align = Align::Left);
void drawChoices(Screen& screen, Area area, const std::vector<Phrase>& names, int row, bool hasKeys = true);
/// Says, in the last rows, what is Swarf's own or is not simulated.
void drawFootnote(Screen& screen, Area area, const Phrase& text, int rows = 2);

} // namespace swarf::panel::hnc818
