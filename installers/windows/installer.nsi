; For one user, with no administrator. The build defines VERSION, BUNDLE, REMOVALS, PYTHON_DLL,
; EXTRA, SIZE_KB, WHOLE_KB and OUT.
Target amd64-unicode
Name "relgui"
OutFile "${OUT}"
BrandingText "relgui ${VERSION}"
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma
AllowSkipFiles off

!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\relgui"
!define CLASSES "Software\Classes"
!define KIND "relgui.project"
InstallDir "$LOCALAPPDATA\Programs\relgui"
InstallDirRegKey HKCU "${ENTRY}" InstallLocation

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh
!include Sections.nsh
!include WinVer.nsh
!define MUI_ICON "relgui.ico"
!define MUI_UNICON "relgui.ico"
!define MUI_FINISHPAGE_RUN "$INSTDIR\relgui.exe"
!define MUI_COMPONENTSPAGE_NODESC
!insertmacro MUI_PAGE_COMPONENTS
!define MUI_PAGE_CUSTOMFUNCTION_LEAVE RequireWritableFolder
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE Arabic
LangString IS_OPEN ${LANG_ENGLISH} "relgui is open. Save your work and close it first."
LangString IS_OPEN ${LANG_ARABIC} "برنامج relgui مفتوح. احفظ عملك وأغلقه أولًا."
LangString TOO_OLD ${LANG_ENGLISH} "relgui needs Windows 10 (version 1809) or later."
LangString TOO_OLD ${LANG_ARABIC} "يحتاج relgui إلى Windows 10 (الإصدار 1809) أو أحدث."
LangString READ_ONLY ${LANG_ENGLISH} "You cannot write to this folder. Choose another."
LangString READ_ONLY ${LANG_ARABIC} "لا يمكنك الكتابة في هذا المجلد. اختر مجلدًا آخر."
LangString NETWORKS ${LANG_ENGLISH} "CGMES, UCTE and other network files"
LangString NETWORKS ${LANG_ARABIC} "ملفات الشبكات CGMES وUCTE وغيرها"
LangString PROJECT ${LANG_ENGLISH} "relgui project"
LangString PROJECT ${LANG_ARABIC} "مشروع relgui"

; A library that is in use cannot be opened for writing.
!macro WaitUntilClosed folder
    ${DoWhile} ${FileExists} "${folder}\runtime\${PYTHON_DLL}"
        ClearErrors
        FileOpen $1 "${folder}\runtime\${PYTHON_DLL}" a
        ${IfNot} ${Errors}
            FileClose $1
            ${Break}
        ${EndIf}
        MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION $(IS_OPEN) /SD IDCANCEL IDRETRY +2
        Abort
    ${Loop}
!macroend

!macro RefreshIcons
    System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

; Before the older version goes: Program Files, for one, needs an administrator.
Function RequireWritableFolder
    ClearErrors
    CreateDirectory $INSTDIR
    GetTempFileName $1 $INSTDIR
    ${If} ${Errors}
        MessageBox MB_ICONEXCLAMATION $(READ_ONLY) /SD IDOK
        Abort
    ${EndIf}
    Delete $1
FunctionEnd

Section relgui
    SectionIn RO
    Call RequireWritableFolder ; A silent install shows no page.
    !insertmacro WaitUntilClosed $INSTDIR
    ; Only the older version's own uninstaller knows its files.
    ReadRegStr $0 HKCU "${ENTRY}" InstallLocation
    ${If} $0 != ""
    ${AndIf} ${FileExists} "$0\uninstall.exe"
        !insertmacro WaitUntilClosed $0
        ExecWait '"$0\uninstall.exe" /S _?=$0'
        Delete "$0\uninstall.exe"
        RMDir $0
    ${EndIf}

    SetOutPath $INSTDIR
    File /r /x "${EXTRA}" "${BUNDLE}/*"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    SetOutPath $DOCUMENTS ; Where the shortcut starts, so that nothing is saved among our files.
    CreateShortcut "$SMPROGRAMS\relgui.lnk" "$INSTDIR\relgui.exe"

    WriteRegStr HKCU "${CLASSES}\.relgui" "" "${KIND}"
    WriteRegStr HKCU "${CLASSES}\${KIND}" "" $(PROJECT)
    WriteRegStr HKCU "${CLASSES}\${KIND}\DefaultIcon" "" "$INSTDIR\relgui.exe,0"
    WriteRegStr HKCU "${CLASSES}\${KIND}\shell\open\command" "" '"$INSTDIR\relgui.exe" "%1"'
    !insertmacro RefreshIcons

    WriteRegStr HKCU "${ENTRY}" DisplayName "relgui"
    WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${ENTRY}" DisplayIcon "$INSTDIR\relgui.exe"
    WriteRegStr HKCU "${ENTRY}" InstallLocation $INSTDIR
    WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKCU "${ENTRY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
    WriteRegDWORD HKCU "${ENTRY}" EstimatedSize ${SIZE_KB}
    WriteRegDWORD HKCU "${ENTRY}" NoModify 1
    WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
SectionEnd

Section /o $(NETWORKS) NETWORKS_SECTION
    SetOutPath "$INSTDIR\runtime\${EXTRA}"
    File /r "${BUNDLE}/runtime/${EXTRA}/*"
    SetOutPath $DOCUMENTS
    WriteRegDWORD HKCU "${ENTRY}" EstimatedSize ${WHOLE_KB}
SectionEnd

Function .onInit
    ${IfNot} ${AtLeastBuild} 17763
        MessageBox MB_ICONSTOP $(TOO_OLD) /SD IDOK
        Abort
    ${EndIf}
    ; The extra is ticked if /NETWORKS asks for it, or the older version has it.
    ReadRegStr $0 HKCU "${ENTRY}" InstallLocation
    ${GetParameters} $1
    ClearErrors
    ${GetOptions} $1 "/NETWORKS" $2
    ${IfNot} ${Errors}
    ${OrIf} ${FileExists} "$0\runtime\${EXTRA}\pypowsybl\*"
        !insertmacro SelectSection ${NETWORKS_SECTION}
    ${EndIf}
FunctionEnd

Section Uninstall
    !insertmacro WaitUntilClosed $INSTDIR
    !include "${REMOVALS}"
    Delete "$INSTDIR\uninstall.exe"
    RMDir $INSTDIR
    Delete "$SMPROGRAMS\relgui.lnk"

    ReadRegStr $0 HKCU "${CLASSES}\.relgui" ""
    ${If} $0 == "${KIND}"
        DeleteRegKey HKCU "${CLASSES}\.relgui"
    ${EndIf}
    DeleteRegKey HKCU "${CLASSES}\${KIND}"
    DeleteRegKey HKCU "${ENTRY}"
    !insertmacro RefreshIcons
SectionEnd
