#pragma once

#include "core/interpreter/events.h"
#include "core/parameters/gearing.h"
#include "core/parameters/pitch.h"

// What a controller knows about how its parameters work together.

namespace swarf {

/// A parameter or a bit, with its value.
struct Setting {
    ParameterKey key;
    std::string name;
    double value = 0;
    bool isKnown = false; ///< it is given, or has a factory or an assumed value

    bool isOn() const { return value != 0; }
};

/// One machine, as a parameter file describes it.
struct MachineSettings {
    Parameters parameters;
    std::string flavour;
    std::map<std::string, Mechanics> mechanics; ///< by axis

    Setting at(const ParameterKey& key) const;
    Setting at(int number, char letter = 'P') const { return at({{number, letter}}); }
    Setting bit(int number, int place, char letter = 'P') const {
        return at({{number, letter}, static_cast<unsigned>(place)});
    }
    bool isAtFactory(const Setting& setting) const;
};

struct Breach {
    std::vector<Setting> settings; ///< all that it rests on; the first is the one to change
    Message why;                   ///< what is wrong, and why it matters
    Message remedy;
    std::optional<Severity> severity; ///< where it is not the rule's
};

class Breaches : public std::vector<Breach> {
public:
    void addIf(bool isBroken, std::vector<Setting> settings, Message why, Message remedy);
};

struct Rule {
    std::string_view id;
    Severity severity = Severity::Warning;
    std::function<void(const MachineSettings& machine, Breaches& breaches)> check;
    std::string_view alarm; ///< that the control raises for it
};

/// How an axis moves, in millimetres of the slide or in degrees. What no parameter tells is left empty.
struct AxisMotion {
    std::string axis;
    bool isRotary = false;
    std::optional<double> rapidPerMin;
    std::optional<double> rapidRampS;
    double rapidStartPerMin = 0;
    std::optional<double> feedAccelerationPerS2;
    std::optional<double> perPulse;
    std::optional<double> threadMmPerMin;
};

struct Commissioning {
    std::vector<Rule> rules;
    std::vector<AxisMotion> (*axes)(const MachineSettings&) = nullptr;
    std::vector<Gear> (*gears)(const MachineSettings&) = nullptr;
    std::vector<PitchTable> (*pitchTables)(const MachineSettings&) = nullptr;
    /// Sets what the named model is taken to have, where the file does not give it.
    void (*applyModel)(MachineSettings&) = nullptr;
    Message figuresCaveat;
    std::string_view backupName; ///< of the control's own binary file
    /// Changes a plain control's profile into this one's.
    void (*describeMachine)(const MachineSettings&, MachineProfile&) = nullptr;
};

/// The ratio that the control applies.
double ratioOf(const Gear& gear, const MachineSettings& machine);

// Checks that several controllers make.

/// `consequence` ends the sentence "... is above ..., so".
void checkNotAbove(const Setting& lower, const Setting& upper, const Message& consequence, Breaches& breaches);
/// `feature` does nothing, or does harm, unless `needed` is on.
void checkNeeds(const Setting& feature, const Setting& needed, const Message& consequence, Breaches& breaches);
void checkGearsSuitMechanics(std::span<const Gear> gears, const MachineSettings& machine, Breaches& breaches);
/// Entries that the control would never apply, since compensation is off.
void checkPitchIsOn(std::span<const PitchTable> tables, const MachineSettings& machine, Breaches& breaches);

} // namespace swarf
