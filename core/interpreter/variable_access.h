#pragma once

#include "core/interpreter/block_run.h"

namespace swarf {

/// A block's view of the macro variables. Writes wait here until the whole block has passed.
class VariableAccess : public VariableReader {
public:
    VariableAccess(BlockRun& run, const VariableTable& locals) : run_(run), locals_(locals) {}

    MacroValue readNumbered(int number) override;
    MacroValue readNamed(const std::string& name) override;
    void assign(const Assignment& assignment);
    void commit(VariableTable& locals, VariableTable& shared) const;

private:
    struct Write {
        int number = 0;
        std::string name;
        MacroValue value;
    };

    bool isLocal(int number) const { return number <= run_.dialect.macros.lastLocal; }
    const Write* visibleWrite(int number, const std::string& name) const;

    BlockRun& run_;
    const VariableTable& locals_;
    std::vector<Write> writes_;
};

} // namespace swarf
