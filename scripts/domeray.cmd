@echo off
rem Runs an installed domeray on Windows. JAVA_OPTS adds JVM options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem A server-class JVM takes G1, which leaves large arrays in place, unless an option picks another collector.
"%JAVA%" -XX:+IgnoreUnrecognizedVMOptions -XX:+UnlockDiagnosticVMOptions -Xlog:disable -XX:-PrintWarnings ^
    -XX:MaxRAMPercentage=75 -XX:+AlwaysActAsServerClassMachine -XX:GCLockerRetryAllocationCount=100 ^
    %JAVA_OPTS% -jar "%~dp0..\lib\domeray\domeray.jar" %*
exit /b %ERRORLEVEL%
