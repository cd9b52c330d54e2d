#include "sim/job/cam_comments.h"

#include "core/base/text.h"
#include "core/program/scanner.h"

#include <regex>
#include <utility>

namespace swarf {
namespace {

constexpr std::size_t longestComment = 200;
constexpr std::size_t mostToolComments = 5000;

double numberIn(const std::ssub_match& match) {
    std::string text = match.str();
    std::ranges::replace(text, ',', '.');
    Scanner scanner(text);
    const double sign = scanner.accept("-") ? -1 : 1;
    double whole = 0;
    double value = scanner.number().value_or(0);
    if (scanner.accept("-")) {
        whole = std::exchange(value, scanner.number().value_or(0));
    } // as in 1-1/4
    return sign * (whole + (scanner.accept("/") ? value / std::max(1.0, scanner.number().value_or(1)) : value));
}

bool mentions(const std::string& text, std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(words, [&](std::string_view word) { return contains(text, word); });
}

std::optional<ToolShape> shapeNamedIn(const std::string& text) {
    if (mentions(text, {"ball", "kugel"})) {
        return ToolShape::Ball;
    }
    if (mentions(text, {"bull"})) {
        return ToolShape::Bull;
    }
    if (mentions(text, {"chamfer", "v-bit", "vbit", "v bit", "v-cutter", "engrav", "countersink", "c'sink"})) {
        return ToolShape::Cone;
    }
    if (mentions(text, {" tap ", " tap-", "hand tap", "taprh", "taplh"})) {
        return ToolShape::Tap;
    }
    if (mentions(text, {"drill", "bohrer"})) {
        return ToolShape::Drill;
    }
    if (mentions(text, {"endmill", "end mill", "flat", "face mill", "facemill", "reamer", "cutter", "router bit"})) {
        return ToolShape::Flat;
    }
    return std::nullopt;
}

/// Works on comments in lower case, with a space at each end.
class CommentReader {
public:
    explicit CommentReader(double mmPerUnit) : mmPerUnit_(mmPerUnit) {}

    std::optional<ToolComment> readTool(std::string text) const {
        ToolComment tool{.shape = shapeNamedIn(text)};
        std::smatch match;
        if (std::regex_search(text, match, toolRecord_)) {
            // Diameter, corner radius, height and half angle.
            return ToolComment{.diameterMm = numberIn(match[1]) * mmPerUnit_,
                               .cornerRadiusMm = numberIn(match[2]) * mmPerUnit_,
                               .angleDeg = 2 * numberIn(match[3])};
        }
        if (std::regex_search(text, match, toolNumber_)) {
            tool.number = static_cast<int>(numberIn(match[match[1].matched ? 1 : match[2].matched ? 2 : 3]));
            text = match.prefix().str() + " " + match.suffix().str();
        }
        if (!tool.number && !tool.shape && !mentions(text, {"tool", "bit"})) {
            return std::nullopt;
        }
        readDiameter(text, tool);
        if (std::regex_search(text, match, cornerRadius_) ||
            (tool.shape == ToolShape::Bull && std::regex_search(text, match, namedRadius_))) {
            tool.cornerRadiusMm = numberIn(match[1]) * mmPerUnit_;
        }
        if (std::regex_search(text, match, angle_)) {
            // Fusion's TAPER is the point angle of a drill, but the half angle of any other tool.
            const bool half = contains(text, "taper=") && tool.shape != ToolShape::Drill &&
                              !contains(text, "countersink") && (tool.shape || numberIn(match[1]) < 90);
            tool.angleDeg = numberIn(match[1]) * (half ? 2 : 1);
        } else if (mentions(text, {"spot"})) {
            tool.angleDeg = 90;
        }
        return tool.diameterMm || tool.shape ? std::optional(tool) : std::nullopt;
    }

    void readStock(const std::string& text, int line, std::optional<StockComment>& stock) {
        if (stock && contains(text, "origin")) {
            readOrigin(text, *stock);
            return;
        }
        const bool aboutStock = mentions(text, {"stock", "material", "blank"});
        const bool followsHeading = std::exchange(afterSizeHeading_, aboutStock && contains(text, "size"));
        std::smatch match;
        if ((!aboutStock && !followsHeading) || !std::regex_search(text, match, threeLengths_)) {
            return;
        }
        const double unit = unitOf(match[6].matched ? match[6] : match[2]);
        const Vec3 values = Vec3{numberIn(match[1]), numberIn(match[3]), numberIn(match[5])} * unit;
        if (mentions(text, {"stockmin", "stock min"})) {
            stockMin_ = values;
        } else if (mentions(text, {"stockmax", "stock max"})) {
            if (stockMin_ && problemWith(Box{*stockMin_, values}).empty()) {
                stock = {line, values - *stockMin_};
                for (std::size_t axis = 0; axis < 3; ++axis) {
                    stock->zeroShare[axis] = -(*stockMin_)[axis] / stock->sizeMm[axis];
                }
            }
        } else if (!stock && !mentions(text, {"leave", "origin", "offset"}) && problemWith(Box{{}, values}).empty()) {
            stock = {line, values};
        }
    }

private:
    /// Vectric names the point of the block that is zero, and then says whether that point was moved.
    static void readOrigin(const std::string& text, StockComment& stock) {
        if (contains(text, "z origin")) {
            stock.zeroShare[axisZ] = contains(text, "material surface") ? 1 : 0;
        } else if (contains(text, "xy origin for")) {
            const bool middle = mentions(text, {"center", "centre"});
            stock.zeroShare[axisX] = middle ? 0.5 : contains(text, "right") ? 1 : 0;
            stock.zeroShare[axisY] = middle ? 0.5 : contains(text, "top") ? 1 : 0;
        } else if (contains(text, "position") && text.find_first_of("123456789") != std::string::npos) {
            stock.zeroShare[axisX] = stock.zeroShare[axisY] = std::nullopt;
        }
    }

    double unitOf(const std::ssub_match& unit) const {
        return !unit.matched ? mmPerUnit_ : unit.str() == "mm" ? 1 : mmPerInch;
    }

    void readDiameter(const std::string& text, ToolComment& tool) const {
        std::smatch match;
        tool.isExact = std::regex_search(text, match, diameterField_);
        if (!tool.isExact && tool.shape == ToolShape::Tap && std::regex_search(text, match, metricThread_) &&
            numberIn(match[1]) >= 1) {
            tool.diameterMm = numberIn(match[1]);
            return;
        }
        // A bare number is a size only where the comment is clearly about a tool.
        if (tool.isExact || std::regex_search(text, match, sizeWithUnit_) ||
            ((tool.number || tool.shape) && std::regex_search(text, match, leadingSize_))) {
            const bool fraction = contains(match[1].str(), "/") && !match[2].matched;
            const double diameterMm = numberIn(match[1]) * (fraction ? mmPerInch : unitOf(match[2]));
            if (diameterMm >= 0.05 && diameterMm <= 500) {
                tool.diameterMm = diameterMm;
            }
        }
    }

    const std::string size_ = R"(((?:\d-)?\d+/\d+|\d*\.\d+|\d+,\d+(?= ?mm)|\d+\.?))";
    const std::string unit_ = R"( ?(mm|inch|in\b|"))";
    const std::string length_ = R"((-?\d*\.\d+|-?\d+\.?)(?:)" + unit_ + ")?(?:es)?";
    const std::regex toolNumber_{
        R"(^ t ?(\d{1,6})\b(?![./]\d)|\btool(?: ?[-#] ?| )(\d{1,6})\b(?![./]\d| ?mm| ?in\b|")|^ (\d{1,6}) ?=)"};
    const std::regex diameterField_{R"((?:\bd=|\bdia(?:meter)?\.? ?[-:=]? ?))" + size_ + "(?:" + unit_ + ")?"};
    const std::regex sizeWithUnit_{size_ + unit_};
    const std::regex leadingSize_{R"(^[ :|=-]*)" + size_ + R"((mm)?(?= |-\d+ )(?! ?(?:deg|fl(?:ute)?s?\b|°)))"};
    const std::regex cornerRadius_{R"((?:\bcr=|corner rad(?:ius)?\.? ?[-:=]? ?))" + size_};
    const std::regex namedRadius_{size_ + R"( ?(?:rad|cr|r)\b)"};
    const std::regex metricThread_{R"(\bm(\d+\.?\d*)(?: ?x|\b))"};
    const std::regex toolRecord_{R"(^ tool/mill, ?(\d*\.?\d+), ?(\d*\.?\d+), ?[\d.]+, ?(\d*\.?\d+))"};
    const std::regex angle_{R"((\d+\.?\d*) ?(?:deg|°))"};
    const std::regex threeLengths_{length_ + R"( ?[x,*; ] ?(?:y ?[=:]? ?)?)" + length_ +
                                   R"( ?[x,*; ] ?(?:z ?[=:]? ?)?)" + length_};

    double mmPerUnit_;
    bool afterSizeHeading_ = false;
    std::optional<Vec3> stockMin_;
};

std::string normalised(std::string_view comment) {
    std::string text = " ";
    for (const char c : comment) {
        const bool space = c == ' ' || c == '\t' || c == '_';
        if (!space || text.back() != ' ') {
            text += space ? ' ' : lower(c);
        }
    }
    return text.back() == ' ' ? text : text + ' ';
}

} // namespace

CamComments readCamComments(const SourceFile& program, double mmPerUnit) {
    CamComments found;
    std::optional<CommentReader> reader; // its patterns are compiled only if there is a comment to read
    SplitLine split;
    for (int line = 1; line <= program.lineCount() && found.tools.size() < mostToolComments; ++line) {
        if (program.line(line).find_first_of("(;") == std::string_view::npos) {
            continue;
        }
        splitLine(program.line(line), split);
        for (const std::string_view comment : split.comments) {
            const std::string text = normalised(comment.substr(0, longestComment));
            if (!reader) {
                reader.emplace(mmPerUnit);
            }
            reader->readStock(text, line, found.stock);
            if (auto tool = reader->readTool(text)) {
                tool->line = line;
                tool->text = excerpt(trimmed(comment), 60);
                found.tools.push_back(std::move(*tool));
            }
        }
    }
    return found;
}

} // namespace swarf
