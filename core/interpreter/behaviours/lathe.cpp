#include "core/interpreter/behaviours/lathe.h"

#include "core/interpreter/behaviours/auxiliary.h"
#include "core/interpreter/behaviours/moves.h"

#include <utility>

namespace swarf::behaviours {
namespace {

/// Where the line from `from` at `angleRad` meets the line through `through` along `along`.
Vec2 meeting(Vec2 from, double angleRad, Vec2 through, Vec2 along) {
    const double turn = cross(heading(angleRad), along);
    if (std::abs(turn) < 1e-6) {
        throw ProgramFault(Fault::Corner, say("a line at %1 degrees never reaches the place given", degrees(angleRad)));
    }
    return from + heading(angleRad) * (cross(through - from, along) / turn);
}

void closeOpenLine(BlockRun& run, const OpenLine& line, double nextAngleRad, Vec2 nextEnd) {
    const Position here = run.programmedPosition();
    const Vec2 end = meeting(planeZX.project(here), line.angleRad, nextEnd, heading(nextAngleRad));
    run.moveProgrammed(MoveKind::Line, planeZX.place(end, here), xzAxes).corner = line.corner;
    run.events.back().where = line.where;
}

} // namespace

void takeUpOffset(ModalState& state, const OffsetRegister& values) {
    state.toolOffsetMm = values.geometryMm() + Vec3{values.xWearMm, 0, values.zWearMm};
    state.cutterRadiusMm = values.radiusMm + values.radiusWearMm;
    state.tip = values.tip;
}

void loadLatheOffset(BlockRun& run, int offset) {
    run.state.offsetNumber = offset;
    run.state.codes.lengthRegister = static_cast<std::int16_t>(offset);
    takeUpOffset(run.state, offset == 0 ? OffsetRegister() : entryOr0(run.memory.offsets, offset));
}

void selectLatheTool(BlockRun& run, int tool, int offset) {
    if (tool != run.state.tool) {
        if (run.state.cutterSide != CutterSide::None && run.before->cutterSide != CutterSide::None) {
            run.warn(say("the tool is changed while nose compensation is on"));
        }
        run.state.tool = run.state.selectedTool = tool;
    }
    loadLatheOffset(run, offset);
    run.emit(ToolChange{tool, offset});
}

void storeLatheOffset(BlockRun& run, int offset, const OffsetRegister& values, bool reloads) {
    run.store([offset, values](ControlMemory& memory) { memory.offsets[offset] = values; });
    if (reloads && offset == run.state.offsetNumber) {
        takeUpOffset(run.state, values);
    }
}

Behaviour compensateNose(CutterSide side) {
    return [side](BlockRun& run) {
        run.state.cutterSide = side;
        if (side != CutterSide::None && run.state.cutterRadiusMm == 0) {
            run.note(say("offset %1 holds no nose radius, so nose compensation shifts nothing; give its radius and tip "
                         "in the job",
                         run.state.offsetNumber));
        }
    };
}

void warnOfUncompensatedCycle(BlockRun& run) {
    if (run.state.cutterSide != CutterSide::None && run.state.cutterRadiusMm != 0) {
        run.warn(say("%1 was run without nose compensation, though that is on; the control may shift the whole cycle "
                     "by up to the nose's diameter",
                     nameOf(*run.running)));
    }
}

void holdSurfaceSpeed(BlockRun& run) {
    run.state.spindle.surfaceMmPerMin = run.state.surfaceMmPerMin;
    if (!run.before->spindle.surfaceMmPerMin) {
        announceSpindle(run);
    }
}

Behaviour holdSpindleSpeed(bool restoresRpm) {
    return [restoresRpm](BlockRun& run) {
        Spindle& spindle = run.state.spindle;
        if (!spindle.surfaceMmPerMin) {
            return;
        }
        if (!restoresRpm || !spindle.rpm) {
            spindle.rpm = spindle.surfaceRpm(run.programmedPosition()[axisX], topRpmOf(run.dialect, run.settings));
        }
        spindle.surfaceMmPerMin.reset();
        announceSpindle(run);
    };
}

void limitSpindleSpeed(BlockRun& run, double leastRpm, std::optional<double> mostRpm) {
    if (leastRpm < 0 || leastRpm > mostRpm.value_or(infinity)) {
        throw ProgramFault(Fault::ValueOutOfRange,
                           say("the spindle's speed limits must not be negative, nor the lower above the upper"));
    }
    run.state.spindle.leastRpm = leastRpm;
    run.state.spindle.mostRpm = mostRpm;
    if (run.state.spindle.surfaceMmPerMin) {
        announceSpindle(run);
    }
}

void capSpindleSpeed(BlockRun& run, double topRpm) {
    Spindle& spindle = run.state.spindle;
    if (!spindle.surfaceMmPerMin && spindle.rpm > topRpm) {
        const double wantedRpm = *std::exchange(spindle.rpm, topRpm);
        announceSpindle(run);
        run.warn(say("S%1 is more than the %2 rpm that the parameters allow in this gear", wantedRpm, topRpm));
    }
}

Behaviour moveTailstock(bool back) {
    return [back](BlockRun& run) {
        run.state.codes.tailstockBack = back;
        run.state.codes.tailstockMoved = true;
        emitCode(run);
    };
}

void drawLine(BlockRun& run, std::optional<double> angleDeg, Corner corner) {
    becomeModalMotion(run);
    if (run.state.surface && angleDeg) {
        throw ProgramFault(Fault::Corner,
                           say("a line given by its angle is not simulated under polar or cylindrical interpolation"));
    }
    corner.plane = run.state.surface ? run.state.plane : corner.plane;
    const auto given = takeDestination(run);
    const bool bothAxes = given && (given->commanded & xzAxes) == xzAxes;
    if (angleDeg && !given && !run.state.openLine) {
        run.state.openLine = {radians(*angleDeg), corner, run.where};
        return;
    }
    if (!given) {
        if (corner.sizeMm > 0 || angleDeg) {
            throw ProgramFault(Fault::Corner, say("the corner or the angle needs a move in its block"));
        }
        return;
    }
    Position target = given->programmed;
    const Vec2 named = planeZX.project(target);
    if (angleDeg && bothAxes && run.state.openLine) {
        closeOpenLine(run, *std::exchange(run.state.openLine, {}), radians(*angleDeg), named);
    } else if (angleDeg && bothAxes) {
        run.warn(say("the line has X, Z and an angle; the angle was ignored"));
    } else if (angleDeg) {
        const Vec2 from = planeZX.project(run.programmedPosition());
        target = planeZX.place(
            meeting(from, radians(*angleDeg), named, given->commanded[axisZ] ? Vec2{0, 1} : Vec2{1, 0}), target);
    }
    run.moveProgrammed(MoveKind::Line, target, given->commanded).corner = corner;
}

Corner takeCorner(BlockRun& run, std::string_view chamferLetters, std::string_view roundLetters) {
    Corner corner;
    for (const bool isRound : {false, true}) {
        for (const char letter : isRound ? roundLetters : chamferLetters) {
            const double sizeMm = std::abs(run.takeLength(letter).value_or(0));
            if (sizeMm > 0 && corner.sizeMm > 0) {
                throw ProgramFault(Fault::Corner, say("a move can end in only one chamfer or round"));
            }
            corner = sizeMm > 0 ? Corner{sizeMm * run.state.transforms.scale.x, isRound} : corner;
        }
    }
    return corner;
}

} // namespace swarf::behaviours
