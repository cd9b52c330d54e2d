#pragma once

#include "app/panel/pages/page.h"

// The pages that only show.

namespace swarf::panel {

/// Work, machine, relative and remaining positions, the modes, and the program as it runs.
class PositionPage : public Page {
public:
    using Page::Page;
    void draw(Screen& screen, Area area) const override;
    std::vector<SoftKey> softKeys() override;
};

class GraphicsPage : public Page {
public:
    using Page::Page;
    void draw(Screen& screen, Area area) const override;
    std::vector<SoftKey> softKeys() override;

private:
    void check();

    std::size_t view_ = 0;
};

/// Those that are showing, with the remedy of the first; or their history.
class AlarmPage : public Page {
public:
    using Page::Page;
    void draw(Screen& screen, Area area) const override;
    std::vector<SoftKey> softKeys() override;
    void press(const std::string& key) override;
    void open() override { showsHistory_ = false; }

private:
    bool showsHistory_ = false;
    int row_ = 0;
};

class SignalPage : public Page {
public:
    using Page::Page;
    void draw(Screen& screen, Area area) const override;
    void press(const std::string& key) override;

private:
    int first_ = 0;
};

} // namespace swarf::panel
