#pragma once

#include "app/panel/pages/view_pages.h"
#include "app/panel/snc/hmi.h"

namespace swarf::panel::snc {

/// The first page: the link, and what the controller is set up as.
class HomePage : public HmiPage<> {
public:
    using HmiPage::HmiPage;
    void draw(Screen& screen, Area area) const override;
};

/// The positions, with the buttons that each manual mode brings up.
class AxesPage : public HmiPage<PositionPage> {
public:
    using HmiPage::HmiPage;
    void draw(Screen& screen, Area area) const override;
    std::vector<SoftKey> softKeys() override;

private:
    /// Those that have buttons now.
    std::vector<std::size_t> shownAxes() const;
    void addAxisChoice(std::vector<SoftKey>& keys);
    void addDirections(std::vector<SoftKey>& keys);
    SoftKey stepKey();
    void setZero();
    Phrase guidance() const;

    std::size_t firstAxis_ = 0;
};

class PlcSignalPage : public SignalPage {
public:
    using SignalPage::SignalPage;
    std::vector<SoftKey> softKeys() override;
};

class ChannelPage : public HmiPage<> {
public:
    using HmiPage::HmiPage;
    void draw(Screen& screen, Area area) const override;
};

} // namespace swarf::panel::snc
