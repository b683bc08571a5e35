@echo off
rem This opens the demo, which needs no instrument and changes none of the user's sessions.
setlocal DisableDelayedExpansion
if not exist "%~dp0benchcal.cmd" goto not_unzipped
title benchcal demo
call "%~dp0benchcal.cmd" demo %*
set status=%errorlevel%
if %status% neq 0 pause
exit /b %status%

:not_unzipped
echo Unzip first: right-click the zip file, choose "Extract All", and start benchcal in the new folder.
chcp 65001 >nul
echo 请先解压：右键单击 zip 文件，选择“全部解压缩”，再从解压出的文件夹中启动 benchcal。
pause
exit /b 2
