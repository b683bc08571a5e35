@echo off
rem With no arguments, this opens the app in the user's folder of sessions. With arguments, it is the command line.
setlocal DisableDelayedExpansion
if not exist "%~dp0python\python.exe" goto not_unzipped
if "%~1"=="" title benchcal
"%~dp0python\python.exe" -m benchcal_start %*
set status=%errorlevel%
if %status% equ 0 exit /b 0
if %status% lss 0 goto not_started
if %status% gtr 130 goto not_started

:failed
rem After a double-click or a dropped file, the window would close before the error was read.
if "%~1"=="" pause
if not "%~1"=="" if exist "%~1" pause
exit /b %status%

:not_started
echo Python stopped with status %status%. benchcal needs 64-bit Windows 10 or later, and all the files of its zip. 1>&2
goto failed

:not_unzipped
echo Unzip first: right-click the zip file, choose "Extract All", and start benchcal in the new folder.
chcp 65001 >nul
echo 请先解压：右键单击 zip 文件，选择“全部解压缩”，再从解压出的文件夹中启动 benchcal。
pause
exit /b 2
