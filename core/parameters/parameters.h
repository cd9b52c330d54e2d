#pragma once

#include "core/parameters/key.h"

#include <map>
#include <string>

namespace swarf {

class ParameterCatalogue;
struct Commissioning;
struct MachineProfile;
struct MachineSettings;

struct GivenParameter {
    double value = 0;
    bool writtenAsBits = false;
    std::string file;
    int line = 0;

    bool operator==(const GivenParameter& other) const { return value == other.value; }
};

/// By key as the user spells it: "P039", or for one bit "P021.2".
using GivenParameters = std::map<std::string, GivenParameter>;

/// A control's parameters: the factory values, with the user's on top.
class Parameters {
public:
    Parameters() = default;
    explicit Parameters(const ParameterCatalogue& catalogue) : catalogue_(&catalogue) {}

    const ParameterCatalogue& catalogue() const { return *catalogue_; }
    /// Throws InputError for a number that the control lacks, or a value that it or the simulation cannot take.
    void overrideWith(const GivenParameters& given);
    /// Checks nothing.
    void assign(const ParameterKey& key, double value);
    void set(int number, double value) { assign({{number}}, value); }

    /// Nothing if it is not given, and has neither a factory value nor an assumed one.
    std::optional<double> find(ParameterId id) const;
    std::optional<double> find(int number, char letter = 'P') const { return find({number, letter}); }
    /// Zero for a number that is not known.
    double operator[](int number) const { return find(number).value_or(0); }
    bool bit(int number, unsigned place, char letter = 'P') const;
    bool isGiven(int number) const { return values_.contains({number}); }
    const std::map<ParameterId, double>& given() const { return values_; }

private:
    const ParameterCatalogue* catalogue_ = nullptr;
    std::map<ParameterId, double> values_;
};

} // namespace swarf
