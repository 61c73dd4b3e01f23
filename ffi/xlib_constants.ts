// Xlib's constants, under their C names.

// Event types
export const KeyPress = 2;
export const KeyRelease = 3;
export const ButtonPress = 4;
export const ButtonRelease = 5;
export const MotionNotify = 6;
export const EnterNotify = 7;
export const LeaveNotify = 8;
export const FocusIn = 9;
export const FocusOut = 10;
export const Expose = 12;
export const GraphicsExpose = 13;
export const NoExpose = 14;
export const VisibilityNotify = 15;
export const DestroyNotify = 17;
export const UnmapNotify = 18;
export const MapNotify = 19;
export const ReparentNotify = 21;
export const ConfigureNotify = 22;
export const PropertyNotify = 28;
export const SelectionClear = 29;
export const SelectionRequest = 30;
export const SelectionNotify = 31;
export const ClientMessage = 33;
export const MappingNotify = 34;

// Event masks
export const KeyPressMask = 1;
export const KeyReleaseMask = 2;
export const ButtonPressMask = 4;
export const ButtonReleaseMask = 8;
export const EnterWindowMask = 16;
export const LeaveWindowMask = 32;
export const PointerMotionMask = 64;
export const ButtonMotionMask = 0x2000;
export const ExposureMask = 0x8000;
export const VisibilityChangeMask = 0x10000;
export const StructureNotifyMask = 0x20000;
export const SubstructureNotifyMask = 0x80000;
export const SubstructureRedirectMask = 0x100000;
export const FocusChangeMask = 0x200000;
export const PropertyChangeMask = 0x400000;

// Modifier and button state
export const ShiftMask = 1;
export const LockMask = 2;
export const ControlMask = 4;
export const Mod1Mask = 8;
export const Mod4Mask = 64;
export const Button1Mask = 0x100;
export const Button2Mask = 0x200;
export const Button3Mask = 0x400;
export const AnyModifier = 0x8000;

// Event details
export const QueuedAlready = 0;
export const QueuedAfterReading = 1;
export const NotifyNormal = 0;
export const NotifyGrab = 1;
export const NotifyUngrab = 2;
export const NotifyInferior = 2;
export const NotifyPointer = 5;
export const PropertyNewValue = 0;
export const PropertyDelete = 1;

// Windows
export const InputOutput = 1;
export const InputOnly = 2;
export const CWBackPixel = 2;
export const CWBorderPixel = 8;
export const CWBitGravity = 16;
export const CWOverrideRedirect = 0x200;
export const CWColormap = 0x2000;
export const NorthWestGravity = 1;
export const NorthEastGravity = 3;
export const SouthWestGravity = 7;
export const SouthEastGravity = 9;
export const AllocNone = 0;
export const TrueColor = 4;
export const VisualIDMask = 1;
export const ZPixmap = 2;
export const RevertToParent = 2;

// Grabs
export const GrabModeSync = 0;
export const GrabModeAsync = 1;
export const GrabSuccess = 0;
export const AsyncBoth = 6;
export const SyncBoth = 7;
export const ReplayPointer = 2;
export const ReplayKeyboard = 5;

// Properties and predefined atoms
export const PropModeReplace = 0;
export const PropModeAppend = 2;
export const XA_ATOM = 4;
export const XA_CARDINAL = 6;
export const XA_FONT = 18;
export const XA_INTEGER = 19;
export const XA_PIXMAP = 20;
export const XA_STRING = 31;
export const XA_WINDOW = 33;
export const XCompoundTextStyle = 1;

// Window manager hints
export const USPosition = 1;
export const USSize = 2;
export const PSize = 8;
export const PMinSize = 16;
export const PResizeInc = 64;
export const PBaseSize = 0x100;
export const PWinGravity = 0x200;
export const InputHint = 1;
export const StateHint = 2;
export const WindowGroupHint = 64;
export const XUrgencyHint = 0x100;
export const WithdrawnState = 0;
export const NormalState = 1;
export const IconicState = 3;

// Input methods
export const XIMPreeditArea = 1;
export const XIMPreeditCallbacks = 2;
export const XIMPreeditPosition = 4;
export const XIMPreeditNothing = 8;
export const XIMPreeditNone = 16;
export const XIMStatusArea = 0x100;
export const XIMStatusNothing = 0x400;
export const XIMStatusNone = 0x800;
