#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace swarf::cli {

enum class ExitStatus : std::uint8_t { Clean = 0, Faults = 1, Unusable = 2 };

struct ProgramArguments {
    std::string program;
    std::string job;
    std::string controller;
    std::string flavour;
    std::string language;
    std::optional<std::int64_t> maxBlocks;
};

struct VerifyArguments {
    bool json = false;
    bool lineTimes = false;
    std::optional<double> resolutionMm;
    std::string stockOut;
    std::string report;
};

struct RunArguments {
    bool json = false;
    int feedPercent = 100;
    int rapidPercent = 100;
    int fromLine = 0;
    std::vector<std::string> faults;
    std::optional<double> resolutionMm;
    std::string stockOut;
    std::string scope;
    std::string pcap;
    std::string state;
};

// Each throws InputError.
void refuseToOverwrite(const std::string& output, std::initializer_list<std::string> inputs);
ExitStatus statusAfterOutput(bool clean);
ExitStatus runTrace(const ProgramArguments& arguments);
ExitStatus runVerify(const ProgramArguments& arguments, const VerifyArguments& options);
ExitStatus runMachine(const ProgramArguments& arguments, const RunArguments& options);

} // namespace swarf::cli
