@echo off
rem Runs an installed domeray on Windows. JAVA_OPTS adds JVM options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+IgnoreUnrecognizedVMOptions -XX:+UnlockDiagnosticVMOptions -Xlog:disable -XX:-PrintWarnings ^
    -XX:MaxRAMPercentage=75 -XX:GCLockerRetryAllocationCount=100 ^
    %JAVA_OPTS% -jar "%~dp0..\lib\domeray\domeray.jar" %*
exit /b %ERRORLEVEL%
