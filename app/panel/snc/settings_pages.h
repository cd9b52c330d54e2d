#pragma once

#include "app/panel/snc/backups.h"

namespace swarf::panel::snc {

/// The screen "files": the PC's files of one kind, of which one is to be written to the controller.
class FilePage : public HmiPage<> {
public:
    using HmiPage::HmiPage;
    void draw(Screen& screen, Area area) const override;
    std::vector<SoftKey> softKeys() override;
    void press(const std::string& key) override;
    /// Shows the page.
    void offer(Pack pack);

private:
    void write();

    Pack pack_ = Pack::Programs;
    std::vector<UsbStick::File> files_;
    int row_ = 0;
};

/// The manual's switches and buttons in four rows, of which one is on the soft keys.
class SettingsPage : public HmiPage<> {
public:
    SettingsPage(PagedPanel& panel, FilePage& files);
    void draw(Screen& screen, Area area) const override;
    std::vector<SoftKey> softKeys() override;
    void press(const std::string& key) override;
    void open() override { row_ = 0; }

private:
    struct Row {
        Phrase title;
        std::vector<SoftKey> buttons;
    };

    Row switchRow();
    Row systemRow();
    Row diskRow();
    Row fileRow();
    std::function<void()> saying(Phrase reason) const;
    /// In Edit mode only.
    std::function<void()> whileEditing(bool needsPermission, std::function<void()> act) const;

    FilePage& files_;
    std::vector<Row> rows_;
    int row_ = 0;
};

} // namespace swarf::panel::snc
