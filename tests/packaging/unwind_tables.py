"""unwind_tables.py LIBRARY: every function of an ELF library that is not stripped can be unwound."""
import re
import subprocess
import sys

# The compiler brings these: its start files and, on 32-bit ARM, its division and its unwinder. No callback of
# an application runs below them.
RUNTIME = re.compile(r"_init|_fini|call_weak_fn|(de)?register_tm_clones|__do_global_dtors_aux|frame_dummy"
                     r"|__x86\.get_pc_thunk\..*|__aeabi_.*|__u?(div|mod|divmod)[sd]i[34]"
                     r"|_*(gnu_)?[Uu]nwind_.*|selfrel_offset31|search_EIT_table"
                     r"|_*restore_core_regs|next_unwind_byte")


def readelf(option: str) -> str:
    return subprocess.run(["readelf", "--wide", option, sys.argv[1]], check=True, capture_output=True,
                          text=True).stdout


def dwarf_ranges() -> list[range]:
    if "GNU_EH_FRAME" not in readelf("--segments"):
        sys.exit("the unwinder cannot find the tables: there is no GNU_EH_FRAME segment")
    return [range(int(start, 16), int(end, 16))
            for start, end in re.findall(r"FDE .* pc=(\w+)\.\.(\w+)", readelf("--debug-dump=frames"))]


def arm_ranges() -> list[range]:
    """An entry of 32-bit ARM's index holds until the next one."""
    entries = re.findall(r"^0x(\w+)(?: <.*>)?: (.*)", readelf("--unwind"), re.MULTILINE)
    starts = [int(start, 16) for start, _ in entries]
    return [range(start, end) for start, end, (_, rule) in zip(starts, starts[1:] + [2**32], entries)
            if "cantunwind" not in rule]


def main() -> None:
    ranges = arm_ranges() if re.search(r"Machine: +ARM$", readelf("--file-header"), re.M) else dwarf_ranges()
    functions = re.findall(r"^ *\d+: (\w+) +\w+ FUNC +\w+ +\w+ +\d+ (\S+)", readelf("--syms"), re.MULTILINE)
    if not any(name.startswith("sync2_") for _, name in functions):
        sys.exit("the library is stripped")
    missing = [name for address, name in functions
               if not RUNTIME.fullmatch(name) and not any(int(address, 16) in span for span in ranges)]
    if missing:
        sys.exit(f"{len(missing)} functions of {sys.argv[1]} have no unwind table: {' '.join(missing[:10])}")


if __name__ == "__main__":
    main()
