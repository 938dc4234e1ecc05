// Where an installation lives. Nothing of ours goes in /etc/systemd, so the user's overrides there are never touched.

export const SERVICE_USER = "paneld";
export const UNITS = ["paneld.socket", "paneld.service"];
export const CONFIG_FOLDER = "/etc/paneld";
export const STATE_FOLDER = "/var/lib/paneld";
export const CACHE_FOLDER = "/var/cache/paneld";
/** Holds copies of Node and of the package, where the service could not reach the originals. */
export const COPY_FOLDER = "/usr/local/lib/paneld";
/** Where the Debian package has the program. */
export const DEB_FOLDER = "/usr/lib/paneld";
/** As systemd/console.conf names it. */
export const CONSOLE_NUMBER = 12;

/** Each file of systemd/, and where "paneld install" puts it. The Debian package has it without the "/local". */
export const SYSTEM_FILES = {
  "paneld.sysusers": "/usr/local/lib/sysusers.d/paneld.conf",
  "paneld.rules": "/usr/local/lib/udev/rules.d/60-paneld.rules",
  "paneld.socket": "/usr/local/lib/systemd/system/paneld.socket",
  "paneld.service": "/usr/local/lib/systemd/system/paneld.service",
  "console.conf": "/usr/local/lib/systemd/system/paneld.service.d/console.conf",
  "credentials.conf": "/usr/local/lib/systemd/system/paneld.service.d/credentials.conf",
} as const;
