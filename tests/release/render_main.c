/* `gasket render` as a program of its own. library.test.js links it with the shared library alone,
 * which shows that the command needs nothing private. */
#include "cli/render/render_command.h"

int main(int argc, char **argv) {
    (void)argc;
    return render_command(argv);
}
