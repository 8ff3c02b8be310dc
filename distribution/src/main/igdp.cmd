@echo off
rem Runs the igdp command from bin\ of a distribution.
setlocal

for %%F in ("%~dp0..\lib") do set "IGDP_LIB=%%~fF"
if not exist "%IGDP_LIB%\igdp.jar" goto noJar

set "IGDP_JAVA="
if defined JAVA_HOME goto fromJavaHome
for %%F in (java.exe) do set "IGDP_JAVA=%%~$PATH:F"
if defined IGDP_JAVA goto haveJava
echo igdp: Java was not found. Install Java 17 or later, or set JAVA_HOME. 1>&2
exit /b 2

:noJar
echo igdp: lib\igdp.jar was not found. Leave this launcher in its folder, and put that folder on the PATH. 1>&2
exit /b 2

:fromJavaHome
set "IGDP_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%IGDP_JAVA%" goto haveJava
echo igdp: JAVA_HOME has no bin\java.exe. Point it at Java 17 or later, or unset it. 1>&2
exit /b 2

:haveJava
set IGDP_OPTIONS="@%IGDP_LIB%\java-options.txt"

rem An archive of the classes that a run loads halves the start-up time. It fits one Java and one set of jars only.
set "IGDP_STORE=%LOCALAPPDATA%\igdp"
if defined IGDP_CACHE set "IGDP_STORE=%IGDP_CACHE%"
for %%J in ("%IGDP_JAVA%") do for %%F in ("%IGDP_LIB%\igdp.jar") do set "IGDP_KEY=%%~zJ-%%~tJ-%%~zF-%%~tF"
set "IGDP_KEY=%IGDP_KEY: =%"
set "IGDP_KEY=%IGDP_KEY:/=%"
set "IGDP_KEY=%IGDP_KEY::=%"
set "IGDP_ARCHIVE=%IGDP_STORE%\classes-%IGDP_KEY%.jsa"
if exist "%IGDP_ARCHIVE%" goto run

rem This is an optimisation only, so a failure leaves an empty archive, which is not used and not tried again.
mkdir "%IGDP_STORE%" 2>nul
if not exist "%IGDP_STORE%" goto run
set "IGDP_DRAFT=%IGDP_STORE%\draft-%RANDOM%"
"%IGDP_JAVA%" %IGDP_OPTIONS% -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=%IGDP_DRAFT%.txt" -cp "%IGDP_LIB%\*" igdp.repl.Main run "%IGDP_LIB%\warm-up.groovy" <nul >nul 2>&1
"%IGDP_JAVA%" %IGDP_OPTIONS% -Xshare:dump "-XX:SharedClassListFile=%IGDP_DRAFT%.txt" "-XX:SharedArchiveFile=%IGDP_DRAFT%.jsa" -cp "%IGDP_LIB%\*" <nul >nul 2>&1
if not errorlevel 1 move /y "%IGDP_DRAFT%.jsa" "%IGDP_ARCHIVE%" >nul 2>&1
if not exist "%IGDP_ARCHIVE%" type nul >"%IGDP_ARCHIVE%"
del /f /q "%IGDP_DRAFT%.*" >nul 2>&1

:run
set "IGDP_SHARING="
if exist "%IGDP_ARCHIVE%" for %%F in ("%IGDP_ARCHIVE%") do if not "%%~zF"=="0" set IGDP_SHARING="-XX:SharedArchiveFile=%%~F"
"%IGDP_JAVA%" %IGDP_SHARING% -Xshare:auto -Xlog:disable %IGDP_OPTIONS% "-Digdp.spark=%IGDP_LIB%\..\spark" %JAVA_OPTS% -cp "%IGDP_LIB%\*" igdp.repl.Main %*
exit /b %ERRORLEVEL%
