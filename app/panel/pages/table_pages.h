#pragma once

#include "app/panel/pages/page.h"

namespace swarf::panel {

/// Numbers in rows and columns. ENTER stores the entry at the cursor.
class TablePage : public Page {
public:
    using Page::Page;
    void draw(Screen& screen, Area area) const override;
    std::vector<SoftKey> softKeys() override;
    void press(const std::string& key) override;
    Phrase prompt() const override { return {"Value", "数值"}; }

protected:
    static constexpr int rowsInPage = 14;

    virtual std::size_t rowCount() const = 0;
    virtual std::string rowName(int row) const = 0;
    virtual std::vector<Phrase> columnNames() const = 0;
    virtual std::optional<double> valueAt(int row, int column) const = 0;
    virtual Message store(double value) = 0;
    virtual std::string textAt(int row, int column) const;
    /// Beside a table of one column.
    virtual std::string remarkOn(int /*row*/, Language /*language*/) const { return {}; }
    /// Under the table; the machine's position unless a page has better.
    virtual std::string footnote(Language language) const;

    int row() const { return row_; }
    int column() const { return column_; }
    /// Gives the typed number to `work`, and shows its refusal.
    std::function<void()> withNumber(std::function<Message(double)> work) const;

private:
    void find();

    int row_ = 0;
    int column_ = 0;
};

class OffsetPage : public TablePage {
public:
    using TablePage::TablePage;
    std::vector<SoftKey> softKeys() override;

private:
    std::size_t rowCount() const override { return 99; }
    std::string rowName(int row) const override { return padded(row + 1, 2); }
    std::vector<Phrase> columnNames() const override;
    std::optional<double> valueAt(int row, int column) const override;
    std::string textAt(int row, int column) const override;
    Message store(double value) override;
    Message put(const OffsetRegister& values) const;
    Message measure(std::size_t axis, double shownMm) const;
};

class WorkOffsetPage : public TablePage {
public:
    using TablePage::TablePage;
    std::vector<SoftKey> softKeys() override;

private:
    std::size_t rowCount() const override { return 6; }
    std::string rowName(int row) const override { return workSystemName(row); }
    std::vector<Phrase> columnNames() const override;
    std::optional<double> valueAt(int row, int column) const override;
    Message store(double value) override;
    std::size_t axisAt(int column) const { return axesOf(control()).at(static_cast<std::size_t>(column)); }
};

/// The common variables.
class VariablePage : public TablePage {
public:
    explicit VariablePage(PagedPanel& panel);
    std::vector<SoftKey> softKeys() override;

private:
    std::size_t rowCount() const override { return numbers_.size(); }
    std::string rowName(int row) const override { return "#" + std::to_string(numberAt(row)); }
    std::vector<Phrase> columnNames() const override { return {{"Value", "数值"}}; }
    std::optional<double> valueAt(int row, int column) const override;
    Message store(double value) override { return panel().data().setVariable(numberAt(row()), value); }
    std::string footnote(Language /*language*/) const override { return {}; }
    int numberAt(int row) const { return numbers_.at(static_cast<std::size_t>(row)); }

    std::vector<int> numbers_;
};

/// The controller's catalogue. Bits are typed as binary digits.
class ParameterPage : public TablePage {
public:
    using TablePage::TablePage;
    std::vector<SoftKey> softKeys() override;
    void press(const std::string& key) override;

private:
    std::size_t rowCount() const override;
    std::string rowName(int row) const override;
    std::vector<Phrase> columnNames() const override { return {{"Value", "数值"}}; }
    std::optional<double> valueAt(int row, int column) const override;
    std::string textAt(int row, int column) const override;
    Message store(double value) override;
    std::string remarkOn(int row, Language language) const override;
    std::string footnote(Language language) const override;
};

} // namespace swarf::panel
