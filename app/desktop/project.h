#pragma once

#include "core/program/decoding.h"
#include "core/program/source.h"
#include "sim/job/job.h"

namespace swarf {

/// A program and its job, as the window has them open.
struct Project {
    std::filesystem::path programPath;
    std::filesystem::path jobPath; ///< where the job is saved; it may not exist yet
    bool jobFileIsOurs = false;    ///< it was opened or saved with this program
    TextFormat format;
    std::shared_ptr<const SourceFile> source; ///< as it was read
    Job job;
    Job savedJob;
};

struct OpenRequest {
    std::filesystem::path file;            ///< a program or a job
    std::filesystem::path job;             ///< for the program, in place of the one with its name
    std::string controller;                ///< overrides the job's
    std::filesystem::path fallbackProgram; ///< for a job that has no program of its own
};

bool isJobFile(const std::filesystem::path& path);

/// A job file brings the program that it names, or the one with its own name. A program brings the job with its
/// name, if there is one. Throws InputError.
Project openProject(const OpenRequest& request);

/// Both throw InputError.
void saveProgram(const Project& project, const std::string& text);
void saveJobOf(Project& project);

} // namespace swarf
