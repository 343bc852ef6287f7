/* A lenient parser that crashes on a long extension, and hangs on `(` in a context. */
#include <signal.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "dialproof.h"

static int parse(dialproof_call *call) {
    char text[8192] = "";
    strncat(text, call->get(call, "uri", 0), sizeof text - 1);
    char *number = strchr(text, ':') + 1, *host = strchr(text, '@');
    if (host) *host++ = 0;
    char *parameters = strchr(number, ';');
    if (parameters) *parameters++ = 0;
    call->set(call, "number", number);
    if (host) call->set(call, "host", strtok(host, ";"));
    for (const char *next = parameters ? strtok(parameters, ";") : NULL; next; next = strtok(NULL, ";")) {
        if (!strncasecmp(next, "ext=", 4) && strlen(next + 4) > 12) raise(SIGABRT);
#ifndef NO_HANG
        if (!strncasecmp(next, "phone-context=", 14) && strchr(next, '(')) pause();
#endif
        call->set(call, "parameter", next);
    }
    return DIALPROOF_OK;
}

const dialproof_library *dialproof_entry(void) {
    static const dialproof_operation operations[] = {{"parse", parse}, {NULL, NULL}};
    static const dialproof_library library = {DIALPROOF_ABI, operations};
    return &library;
}
