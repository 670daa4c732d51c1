import { type Browser, chromium } from 'playwright-core';

/** Chromium heeds only the last `--disable-features`, so ours has to repeat those of Playwright. */
const OF_PLAYWRIGHT = `AimEnabled AvoidCorsURLLoaderRestartOnRedirect AvoidUnnecessaryBeforeUnloadCheckSync
  DestroyProfileOnBrowserClose HttpsFirstBalancedModeAutoEnable HttpsUpgrades LensOverlay MediaRouter
  NetworkTimeServiceQuerying OptimizationHints PaintHolding PreconnectToSearch SuppressFullscreenFromUnfocusedView
  TcpPortRandomizationWin ThirdPartyStoragePartitioning msEdgeUpdateLaunchServicesPreferredVersion
  msForceBrowserSignIn`.split(/\s+/);

/** Each window would load its address bar's two pop-ups, which takes longer than opening the window. */
const UNSEEN = ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup'];

export const DISABLED_FEATURES_FLAG = `--disable-features=${[...OF_PLAYWRIGHT, ...UNSEEN]}`;

const LAUNCH_TIMEOUT_MS = 30_000;

/** Each closes a way out that would not pass a tab's proxy. */
const GUARD_FLAGS = [
  // The browser itself looks up no name: the proxy does.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--disable-quic',
  '--force-webrtc-ip-handling-policy=disable_non_proxied_udp',
  '--webrtc-ip-handling-policy=disable_non_proxied_udp',
];
/** For the browser's own calls home, which no flag switches off entirely. Its name can't be looked up. */
const DEAD_PROXY = { server: 'http://nowhere.invalid:1', bypass: '<-loopback>' };

const THRIFT_FLAGS = [
  '--disable-remote-fonts',
  '--disable-gpu',
  '--js-flags=--max-old-space-size=512',
  DISABLED_FEATURES_FLAG,
];

export function launchBrowser(executablePath: string, hasSandbox: boolean): Promise<Browser> {
  return chromium.launch({
    executablePath,
    chromiumSandbox: hasSandbox,
    proxy: DEAD_PROXY,
    args: [...GUARD_FLAGS, ...THRIFT_FLAGS],
    ignoreDefaultArgs: ['--disable-popup-blocking'],
    timeout: LAUNCH_TIMEOUT_MS,
  });
}
