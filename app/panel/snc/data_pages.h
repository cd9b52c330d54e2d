#pragma once

#include "app/panel/pages/table_pages.h"
#include "app/panel/snc/hmi.h"

namespace swarf {
struct ParameterEntry;
}

namespace swarf::panel::snc {

/// The screens "parameters" and "bits", which are numbered apart. Only the axes and channels in use are listed.
class ParameterTable : public HmiPage<TablePage> {
public:
    ParameterTable(PagedPanel& panel, bool isOfBits);
    std::vector<SoftKey> softKeys() override;
    void press(const std::string& key) override;
    void open() override { list(); }

private:
    std::size_t rowCount() const override { return entries_.size(); }
    std::string rowName(int row) const override;
    std::vector<Phrase> columnNames() const override;
    std::optional<double> valueAt(int row, int column) const override;
    std::string textAt(int row, int column) const override;
    Message store(double value) override;
    std::string remarkOn(int row, Language language) const override;
    std::string footnote(Language language) const override;

    const ParameterEntry& entryAt(int row) const;
    void list();
    void moveTo(int wantedRow, int wantedColumn);
    void find();
    void enter();

    bool isOfBits_;
    std::vector<const ParameterEntry*> entries_;
};

/// G54 to G59, and G500 to G523.
class WorkSystemPage : public HmiPage<TablePage> {
public:
    using HmiPage::HmiPage;

private:
    std::size_t rowCount() const override { return 30; }
    std::string rowName(int row) const override;
    std::vector<Phrase> columnNames() const override;
    std::optional<double> valueAt(int row, int column) const override;
    Message store(double value) override;
    std::size_t axisAt(int column) const;
};

/// During a run, P007.6 decides whether they can be changed.
class MacroPage : public HmiPage<VariablePage> {
public:
    using HmiPage::HmiPage;
    std::vector<SoftKey> softKeys() override;
    void press(const std::string& key) override;

private:
    bool mayChange() const;
};

} // namespace swarf::panel::snc
