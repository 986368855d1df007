# Builds the image that nanoff deploys, and the Attitude.Core package.
name: Firmware

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  image:
    # nanobuild installs into Visual Studio's MSBuild, so it needs a Windows runner.
    runs-on: windows-2022
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: nanoframework/nanobuild@v1
        with:
          gitHubAuth: ${{ secrets.GITHUB_TOKEN }}
      - uses: microsoft/setup-msbuild@v2
        with:
          msbuild-architecture: x64
      - uses: nuget/setup-nuget@v2
      - run: nuget restore Attitude.nfproj.sln
      - run: msbuild Attitude.nfproj.sln -p:Configuration=Release
      - run: nuget pack firmware/Attitude.Core/Attitude.Core.nuspec
      - uses: actions/upload-artifact@v4
        with:
          name: firmware
          path: firmware/Attitude.Esp32/bin/Release/Attitude.Esp32.bin
          if-no-files-found: error
      - uses: actions/upload-artifact@v4
        with:
          name: library
          path: Attitude.Core.*.nupkg
          if-no-files-found: error
