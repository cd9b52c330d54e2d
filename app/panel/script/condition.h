#pragma once

#include "app/panel/script/reading.h"

namespace swarf::panel {

/// The figures that `let` has noted.
using Notes = std::map<std::string, double>;

/// Numbers, readings and notes with + - * / between spaces, worked out from left to right.
class Formula {
public:
    /// Throws InputError, with no place.
    explicit Formula(std::string_view text = "0");

    /// Nothing if a term has no figure.
    std::optional<double> value(const Console& console, const Notes& notes) const;
    /// The first that it takes.
    const Reading* reading() const;
    std::vector<std::string> notesUsed() const;

private:
    std::vector<std::pair<char, std::variant<double, Reading, std::string>>> terms_;
};

/// A reading and what it should be: "homed X", "diameter at -5 = 30 within 0.02", "program O0001 has G01".
class Condition {
public:
    Condition() = default;
    /// Throws InputError, with no place.
    explicit Condition(std::string_view text);

    bool holds(const Console& console, const Notes& notes = {}) const;
    const Reading& reading() const { return reading_; }
    /// It compares with a number or a word, so that what is found is worth showing.
    bool isOfFigure() const { return !relation_.empty() && relation_ != "has" && relation_ != "lacks"; }
    /// The figure that it should equal, if it is of that form.
    std::optional<double> target(const Console& console, const Notes& notes) const;
    std::vector<std::string> notesUsed() const { return figure_ ? figure_->notesUsed() : std::vector<std::string>(); }
    Message statement() const;

private:
    Reading reading_;
    std::string relation_; ///< empty: it is there, and not zero
    std::string wanted_;
    std::optional<Formula> figure_;
    std::optional<double> tolerance_;
};

} // namespace swarf::panel
