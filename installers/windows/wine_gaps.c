/* Stands in for what Windows 10 has and Wine 8 lacks. It is never shipped. */

#define NOGDI
#include <windows.h>
#include <ntsecapi.h>

/* bcryptprimitives.dll, which the Excel reader asks for random bytes. */
__declspec(dllexport) BOOL ProcessPrng(BYTE *bytes, SIZE_T count)
{
    return RtlGenRandom(bytes, (ULONG)count);
}

/* icuuc.dll. Qt links to it for old text encodings; ours are decoded by Python. */
#define UNUSED(name) \
    __declspec(dllexport) void name(void) { FatalAppExitA(0, "Qt called " #name); }

UNUSED(UCNV_FROM_U_CALLBACK_SUBSTITUTE) UNUSED(UCNV_TO_U_CALLBACK_SUBSTITUTE)
UNUSED(ucnv_cbFromUWriteUChars) UNUSED(ucnv_cbToUWriteUChars) UNUSED(ucnv_close)
UNUSED(ucnv_countAvailable) UNUSED(ucnv_fromUCountPending) UNUSED(ucnv_fromUnicode)
UNUSED(ucnv_getAvailableName) UNUSED(ucnv_getFromUCallBack) UNUSED(ucnv_getMaxCharSize)
UNUSED(ucnv_getName) UNUSED(ucnv_getStandardName) UNUSED(ucnv_getToUCallBack) UNUSED(ucnv_open)
UNUSED(ucnv_reset) UNUSED(ucnv_setFromUCallBack) UNUSED(ucnv_setToUCallBack)
UNUSED(ucnv_toUCountPending) UNUSED(ucnv_toUnicode)

/* mscms.dll. Qt asks for the screen's colour profile, and does without if there is none. */
#define FAILS(name) __declspec(dllexport) void *name(void) { return NULL; }

FAILS(CloseColorProfile) FAILS(GetColorProfileFromHandle) FAILS(OpenColorProfileW)
FAILS(WcsCreateIccProfile)
