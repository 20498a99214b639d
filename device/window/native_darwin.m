#import <Cocoa/Cocoa.h>
#import <QuartzCore/CAMetalLayer.h>

void scoriaFollowScale(void *handle) {
	@autoreleasepool {
		NSWindow *window = (NSWindow *)handle;
		CALayer *layer = [[window contentView] layer];
		CGFloat scale = [window backingScaleFactor];
		if ([layer isKindOfClass:[CAMetalLayer class]] && [layer contentsScale] != scale) {
			[layer setContentsScale:scale];
		}
	}
}

// scoriaMetalLayer returns the window's CAMetalLayer, which the first call makes. The view owns it.
void *scoriaMetalLayer(void *handle) {
	@autoreleasepool {
		NSView *view = [(NSWindow *)handle contentView];
		if (![[view layer] isKindOfClass:[CAMetalLayer class]]) {
			// In this order, the view hosts our layer and makes none of its own.
			[view setLayer:[CAMetalLayer layer]];
			[view setWantsLayer:YES];
		}
		scoriaFollowScale(handle);
		return [view layer];
	}
}
