#include "sim/verify/summary.h"

namespace swarf {

std::vector<ToolTime> timeByTool(const Toolpath& path) {
    std::vector<ToolTime> times;
    std::map<int, std::size_t> rowOfTool;
    for (std::size_t index = 0; index < path.segments.size(); ++index) {
        const Segment& segment = path.segments[index];
        const std::size_t use = path.contextOf(index).toolUse;
        const auto [row, isNew] = rowOfTool.try_emplace(path.toolOf(index), times.size());
        if (isNew) {
            times.push_back({row->first, use});
        }
        ToolTime& time = times[row->second];
        time.firstUse = time.feedS == 0 && segment.isFeed() ? use : time.firstUse;
        (segment.isFeed()    ? time.feedS
         : segment.isRapid() ? time.rapidS
                             : time.pauseS) += segment.endTimeS - path.startTimeS(index);
    }
    std::erase_if(times, [](const ToolTime& time) { return time.totalS() == 0; });
    return times;
}

std::vector<std::vector<double>> timeByLine(const Toolpath& path) {
    std::vector<std::vector<double>> times;
    for (std::size_t index = 0; index < path.segments.size(); ++index) {
        const auto file = static_cast<std::size_t>(path.contextOf(index).file);
        const auto line = static_cast<std::size_t>(path.segments[index].line);
        times.resize(std::max(times.size(), file + 1));
        times[file].resize(std::max(times[file].size(), line + 1));
        times[file][line] += path.segments[index].endTimeS - path.startTimeS(index);
    }
    return times;
}

PathBounds boundsOf(const Toolpath& path) {
    PathBounds bounds;
    for (std::size_t index = 0; index < path.segments.size(); ++index) {
        const Segment& segment = path.segments[index];
        bounds.machine.add(path.machineCurve(index).bounds());
        if (segment.isPause || (segment.isRapid() && (segment.heightUnknown || segment.placeUnknown))) {
            continue;
        }
        const Curve curve = path.literalTipCurve(index);
        const bool startCounts = segment.isFeed() && path.startHeightUnknown(index) == segment.heightUnknown;
        const Box reach = startCounts ? curve.bounds() : Box{curve.to, curve.to};
        bounds.all.add(reach);
        if (segment.isFeed()) {
            bounds.cutting.add(reach);
        }
    }
    return bounds;
}

} // namespace swarf
